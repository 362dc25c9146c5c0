//! The PDF back end, which lets nbconvert put a figure on paper without Inkscape.

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref};

use super::{Color, Figure, Segment, Shape};

/// Points for each CSS pixel, which makes the lettering a little smaller than 11-point text.
const SCALE: f32 = 0.68;
const COMPRESSION: u8 = 6;

impl Figure {
    /// The figure as a PDF file of one page.
    pub fn pdf(&self) -> Vec<u8> {
        let [catalog, pages, page, stream] = [1, 2, 3, 4].map(Ref::new);
        let mut pdf = Pdf::new();
        // XeLaTeX warns about later versions.
        pdf.set_version(1, 5);
        let mut content = Content::new();
        content.transform([SCALE, 0.0, 0.0, -SCALE, 0.0, SCALE * self.height]);
        content
            .set_line_cap(LineCapStyle::RoundCap)
            .set_line_join(LineJoinStyle::RoundJoin);
        content
            .set_fill_gray(1.0)
            .rect(0.0, 0.0, self.width, self.height)
            .fill_nonzero();
        let mut images = Vec::new();
        for shape in &self.shapes {
            draw(&mut content, shape, &mut |side, pixels| {
                let (name, id) = (
                    format!("I{}", images.len()),
                    Ref::new(stream.get() + 1 + images.len() as i32),
                );
                let data = compress_to_vec_zlib(pixels, COMPRESSION);
                let mut image = pdf.image_xobject(id, &data);
                image.filter(Filter::FlateDecode);
                image
                    .width(side as i32)
                    .height(side as i32)
                    .bits_per_component(8)
                    .color_space()
                    .device_rgb();
                images.push((name.clone(), id));
                name
            });
        }
        pdf.stream(
            stream,
            &compress_to_vec_zlib(&content.finish(), COMPRESSION),
        )
        .filter(Filter::FlateDecode);
        pdf.catalog(catalog).pages(pages);
        pdf.pages(pages).kids([page]).count(1);
        let mut sheet = pdf.page(page);
        sheet
            .parent(pages)
            .media_box(Rect::new(0.0, 0.0, SCALE * self.width, SCALE * self.height))
            .contents(stream);
        sheet
            .resources()
            .x_objects()
            .pairs(images.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
        sheet.finish();
        pdf.finish()
    }
}

/// `store` puts a square of pixels in the file and returns its name there.
fn draw(content: &mut Content, shape: &Shape, store: &mut dyn FnMut(u32, &[u8]) -> String) {
    match shape {
        Shape::Path {
            segments,
            fill,
            stroke,
        } => {
            if let Some(color) = fill {
                fill_path(content, segments, *color);
            }
            if let Some(stroke) = stroke {
                let [red, green, blue] = channels(stroke.color);
                content
                    .set_stroke_rgb(red, green, blue)
                    .set_line_width(stroke.width);
                content.set_dash_pattern(stroke.dashes.iter().copied(), 0.0);
                trace(content, segments);
                content.stroke();
            }
        }
        Shape::Lettering { glyphs, color, .. } => {
            glyphs
                .iter()
                .for_each(|glyph| fill_path(content, &glyph.outline(), *color));
        }
        Shape::Image {
            corner: (x, y),
            size,
            side,
            pixels,
        } => {
            let name = store(*side, pixels);
            content
                .save_state()
                .transform([*size, 0.0, 0.0, -size, *x, y + size])
                .x_object(Name(name.as_bytes()))
                .restore_state();
        }
    }
}

fn channels(Color(red, green, blue): Color) -> [f32; 3] {
    [red, green, blue].map(|channel| round(f32::from(channel) / 255.0))
}

fn fill_path(content: &mut Content, segments: &[Segment], color: Color) {
    let [red, green, blue] = channels(color);
    content.set_fill_rgb(red, green, blue);
    trace(content, segments);
    content.fill_nonzero();
}

fn round(value: f32) -> f32 {
    (value * 100.0).round() / 100.0
}

fn trace(content: &mut Content, segments: &[Segment]) {
    for segment in segments {
        match *segment {
            Segment::Move((x, y)) => content.move_to(round(x), round(y)),
            Segment::Line((x, y)) => content.line_to(round(x), round(y)),
            Segment::Cubic(a, b, to) => content.cubic_to(
                round(a.0),
                round(a.1),
                round(b.0),
                round(b.1),
                round(to.0),
                round(to.1),
            ),
            Segment::Close => content.close_path(),
        };
    }
}
