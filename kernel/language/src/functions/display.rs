//! Pictures and typesetting.

use super::curves;
use super::prelude::*;
use crate::typeset;
use lasker_algebra::ideal::Ideal;
use lasker_arith::{Poly, Rational};
use lasker_render::{
    CurveOptions, Mode, View, containment_diagram, plot_curves, plot_surface, staircase,
};

pub(super) const OBJECTS: &[ObjectType] = &[];

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        signature: "plot(f, …, x=, y=, radius=2, view=[28, 22])",
        meaning: "A picture of real zeros. Polynomials in two variables give curves, traced exactly, with a colour \
            for each irreducible factor and with singular points marked; `x` and `y` are the ranges `[low, high]` \
            of the first and the second variable. A result of `puiseux` among the arguments is drawn over them. \
            Polynomials in three variables give shaded surfaces in a ball of the given `radius`, seen from the \
            azimuth and elevation in `view`. A primary decomposition, or a list of ideals, gives the diagram of \
            containments.",
        reference: "",
        example: "f = y^3 + x*y + x^4\nplot(f, puiseux(f, precision=4), x=[-1, 1], y=[-1, 1])",
        run: plot,
    },
    Function {
        signature: "staircase(I)",
        meaning: "A picture of the leading monomials of an ideal in two or three variables, with their Newton \
            polyhedron. The monomials under the stairs are a basis of the quotient ring. For a monomial ideal, \
            those in the polyhedron span the integral closure.",
        reference: "",
        example: "staircase(ideal(x^5, x^2*y, y^4))",
        run: |call| {
            let ideal = call.arg("I");
            Ok(Document::from(ideal.blame(staircase(&call.cx.quiet(), &ideal.ideal()?))?).into())
        },
    },
    Function {
        signature: "latex(v)",
        meaning: "The LaTeX source of a value as a string, for math mode. No line is broken, and \
            nothing is left out.",
        reference: "",
        example: "print(latex(ideal(x^2/2, x*y)))",
        run: |call| Ok(formulas(call.arg("v").value).latex().into()),
    },
    Function {
        signature: "mathml(v)",
        meaning: "The MathML source of a value as a string.",
        reference: "",
        example: "print(mathml(x^2))",
        run: |call| Ok(formulas(call.arg("v").value).mathml().into()),
    },
    Function {
        signature: "display_mode(mode=)",
        meaning: "Sets how a notebook is sent formulas: as `\"latex\"`, the default, as `\"mathml\"`, or as plain \
            `\"text\"`. Without an argument, it returns the current mode.",
        reference: "",
        example: "display_mode(\"text\")\ndisplay_mode()",
        run: display_mode,
    },
];

const MODES: [(&str, Mode); 3] = [
    ("latex", Mode::Latex),
    ("mathml", Mode::MathMl),
    ("text", Mode::Text),
];

fn display_mode(call: &mut Call) -> Result<Value> {
    let Some(mode) = call
        .optional("mode")
        .map(|mode| mode.choice(&MODES))
        .transpose()?
    else {
        let current = call.interpreter.state.settings().display_mode;
        return Ok(MODES
            .iter()
            .find(|(_, mode)| *mode == current)
            .map_or(Value::None, |(name, _)| (*name).into()));
    };
    call.settings_mut().display_mode = mode;
    Ok(Value::None)
}

/// A result that is displayed as a figure has a formula too.
fn formulas(value: &Value) -> Document {
    let document = typeset::document(value);
    let is_figure = value.as_object().is_some() && document.figures().next().is_some();
    if is_figure {
        typeset::math(value).into()
    } else {
        document
    }
}

fn plot(call: &mut Call) -> Result<Value> {
    let (first, cx) = (call.arg("f"), &call.cx.quiet());
    if call.rest().is_empty() {
        if let Some(figure) = figure_of(first.value) {
            return Ok(figure.into());
        }
        if let Some(ideals) = nested_ideals(cx, first)? {
            return Ok(Document::from(first.blame(containment_diagram(cx, &ideals))?).into());
        }
    }
    let (mut polys, mut expansions) = (Vec::new(), Vec::new());
    for item in [first]
        .into_iter()
        .chain(call.rest())
        .flat_map(|argument| argument.one_or_more())
    {
        match curves::class(item.value) {
            Some(class) => expansions.push(class.clone()),
            None => polys.push(equation(cx, item)?),
        }
    }
    if polys.is_empty() {
        return Err(first
            .expected("a polynomial")
            .hint("write `plot(f)`, or `plot(f, puiseux(f))` for a curve with its series"));
    }
    let ring = polys[0].ring();
    let variables = (0..ring.nvars())
        .filter(|&v| polys.iter().any(|poly| poly.involves(v)))
        .count();
    let given = |names: [&str; 2]| names.into_iter().find_map(|name| call.optional(name));
    let figure = if variables < 3 && given(["radius", "view"]).is_none() {
        let range = |name| call.optional(name).map(ends).transpose();
        plot_curves(
            cx,
            &polys,
            &CurveOptions {
                x: range("x")?,
                y: range("y")?,
                expansions,
            },
        )
    } else if let Some(range) = given(["x", "y"]) {
        return Err(range
            .error("a surface is drawn in a ball, not between bounds")
            .hint("give its size with `radius=`"));
    } else if !expansions.is_empty() {
        return Err(Error::value(
            "a Puiseux series can be drawn over a plane curve only",
        ));
    } else {
        plot_surface(cx, &polys, &view(call)?)
    };
    Ok(Document::from(figure?).into())
}

/// The display of a value that is a picture already.
fn figure_of(value: &Value) -> Option<Document> {
    let is_result = value.as_object().is_some() || matches!(value, Value::Document(_));
    is_result
        .then(|| typeset::document(value))
        .filter(|document| document.figures().next().is_some())
}

/// The ideals of a list, or the primes of its components, unless all are hypersurfaces to be drawn.
fn nested_ideals(cx: &Context, list: Arg) -> Result<Option<Vec<Ideal>>> {
    let Ok(items) = list.items() else {
        return Ok(None);
    };
    let ideals: Option<Vec<Ideal>> = items
        .iter()
        .map(|item| ideal_in(cx, *item))
        .collect::<Result<_>>()?;
    let can_be_drawn = |ideal: &Ideal| matches!(ideal.generators(), [only] if (1..=3).contains(&only.variables().len()));
    Ok(ideals.filter(|ideals| !ideals.iter().all(can_be_drawn)))
}

fn ideal_in(cx: &Context, item: Arg) -> Result<Option<Ideal>> {
    let prime = item
        .value
        .as_object()
        .map(|object| object.field(cx, "prime"))
        .transpose()?
        .flatten();
    Ok(match (prime, item.value) {
        (Some(Value::Ideal(prime)), _) => Some(prime.ideal.clone()),
        (_, Value::Ideal(_) | Value::Ring(_)) => Some(item.ideal()?),
        _ => None,
    })
}

/// A polynomial, or the generator of a principal ideal.
fn equation(cx: &Context, item: Arg) -> Result<Poly> {
    let Some(ideal) = ideal_in(cx, item)? else {
        return item.poly();
    };
    match if ideal.generators().len() == 1 {
        ideal.generators()
    } else {
        ideal.basis(cx)
    } {
        [only] => Ok(only.clone()),
        _ => Err(item
            .error("only the zeros of an ideal with one generator can be drawn")
            .hint(
                "`plot(generators(I))` draws each generator, and `plot(associated_primes(I))` \
                 the diagram of its primes",
            )),
    }
}

/// The first and the last number of a list, so that `-2..2` serves as well as `[-2, 2]`.
fn ends(range: Arg) -> Result<(Rational, Rational)> {
    let items = range.items().unwrap_or_default();
    let [first, .., last] = items[..] else {
        return Err(range.expected("a range such as `[-1, 1]`"));
    };
    let (low, high) = (first.rational()?, last.rational()?);
    if low < high {
        Ok((low, high))
    } else {
        Err(range.error(format!("the range from {low} to {high} is empty")))
    }
}

fn view(call: &Call) -> Result<View> {
    let mut view = View::default();
    if let Some(radius) = call.optional("radius") {
        view.radius = radius.rational()?;
    }
    if let Some(angles) = call.optional("view") {
        let [azimuth, elevation] = angles.items().unwrap_or_default()[..] else {
            return Err(angles.expected("two angles in degrees, `[azimuth, elevation]`"));
        };
        (view.azimuth, view.elevation) =
            (azimuth.rational()?.to_f64(), elevation.rational()?.to_f64());
    }
    Ok(view)
}
