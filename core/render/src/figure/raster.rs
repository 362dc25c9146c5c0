//! The PNG back end.

use tiny_skia::{
    FillRule, FilterQuality, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, PixmapPaint,
    StrokeDash, Transform,
};

use super::{Color, Figure, Segment, Shape, Stroke, encode_png};

/// Pixels for each CSS pixel, enough for a dense screen.
const DENSITY: u32 = 2;

impl Figure {
    /// The figure as a PNG file of twice its [`size`](Figure::size).
    pub fn png(&self) -> Vec<u8> {
        let (width, height) = self.size();
        let mut canvas =
            Pixmap::new(DENSITY * width, DENSITY * height).expect("a figure is not empty");
        canvas.fill(tiny_skia::Color::WHITE);
        let scale = Transform::from_scale(DENSITY as f32, DENSITY as f32);
        for shape in &self.shapes {
            draw(&mut canvas, shape, scale);
        }
        let rgb: Vec<u8> = canvas
            .pixels()
            .iter()
            .flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue()])
            .collect();
        encode_png(canvas.width(), canvas.height(), &rgb)
    }
}

fn draw(canvas: &mut Pixmap, shape: &Shape, scale: Transform) {
    match shape {
        Shape::Path {
            segments,
            fill,
            stroke,
        } => {
            let Some(path) = path(segments) else { return };
            if let Some(color) = fill {
                canvas.fill_path(&path, &paint(*color), FillRule::Winding, scale, None);
            }
            if let Some(stroke) = stroke {
                canvas.stroke_path(&path, &paint(stroke.color), &pen(stroke), scale, None);
            }
        }
        Shape::Lettering { glyphs, color, .. } => {
            for outline in glyphs.iter().filter_map(|glyph| path(&glyph.outline())) {
                canvas.fill_path(&outline, &paint(*color), FillRule::Winding, scale, None);
            }
        }
        Shape::Image {
            corner,
            size,
            side,
            pixels,
        } => {
            let rgba: Vec<u8> = pixels
                .chunks(3)
                .flat_map(|rgb| [rgb[0], rgb[1], rgb[2], 255])
                .collect();
            let image = tiny_skia::PixmapRef::from_bytes(&rgba, *side, *side)
                .expect("the pixels fit the size");
            let shrink = size / *side as f32;
            let place = scale
                .pre_translate(corner.0, corner.1)
                .pre_scale(shrink, shrink);
            canvas.draw_pixmap(
                0,
                0,
                image,
                &PixmapPaint {
                    quality: FilterQuality::Bilinear,
                    ..Default::default()
                },
                place,
                None,
            );
        }
    }
}

fn paint(Color(red, green, blue): Color) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, 255);
    paint
}

fn pen(stroke: &Stroke) -> tiny_skia::Stroke {
    let dash = StrokeDash::new(stroke.dashes.clone(), 0.0);
    tiny_skia::Stroke {
        width: stroke.width,
        line_cap: LineCap::Round,
        line_join: LineJoin::Round,
        dash,
        ..Default::default()
    }
}

fn path(segments: &[Segment]) -> Option<Path> {
    let mut builder = PathBuilder::new();
    for segment in segments {
        match *segment {
            Segment::Move((x, y)) => builder.move_to(x, y),
            Segment::Line((x, y)) => builder.line_to(x, y),
            Segment::Cubic((x1, y1), (x2, y2), (x, y)) => builder.cubic_to(x1, y1, x2, y2, x, y),
            Segment::Close => builder.close(),
        }
    }
    builder.finish()
}
