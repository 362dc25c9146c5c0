//! Output, checks, help, timing, and numbers.

use super::prelude::*;
use super::written_out_only;
use crate::diagnostic::At;
use crate::eval::Interpreter;
use crate::syntax::ast::{Argument, Comparison, ExprKind};
use crate::value::{arithmetic, compare};
use lasker_arith::Rational;
use std::time::{Duration, Instant};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        signature: "print(…)",
        meaning: "Writes plain text on one line, with a space between the arguments. Strings are bare. \
            The text of a number, polynomial, fraction, ideal or list reads back as an equal value.",
        reference: "",
        example: "print(\"the square is\", (x + 1/2)^2, [1, 2])",
        run: |call| {
            let values: Vec<Value> = call.rest().iter().map(|item| item.value.clone()).collect();
            call.interpreter.print(&values);
            Ok(Value::None)
        },
    },
    Function {
        signature: "show(…, full=false)",
        meaning: "Typesets its arguments side by side, also from inside a loop or a function. \
            With `full=true`, nothing is left out of a huge value.",
        reference: "",
        example: "for n in 1..2 { show(\"power\", n, \"is\", (x + y)^n) }",
        run: show,
    },
    Function {
        signature: "str(value)",
        meaning: "The text that `print` would write, as a string.",
        reference: "",
        example: "[\"x\" + str(i) for i in 1..3]",
        run: |call| Ok(call.arg("value").value.plain_text().into()),
    },
    Function {
        signature: "assert(condition, message=)",
        meaning: "Stops with an error unless the condition holds. For an equation, the error \
            shows both sides.",
        reference: "",
        example: "assert((x + 1)(x - 1) == x^2 - 1)",
        run: written_out_only,
    },
    Function {
        signature: "help(name=)",
        meaning: "Shows the help of a function, as `?name` and `name?` do. Without a name, it \
            lists all functions.",
        reference: "",
        example: "help(len)",
        run: written_out_only,
    },
    Function {
        signature: "time(expression)",
        meaning: "Prints how long the expression takes, and gives its value.",
        reference: "",
        example: "G = time(groebner(ideal(x^2 + y, x*y + z)))",
        run: written_out_only,
    },
    Function {
        signature: "time_limit(seconds)",
        meaning: "Stops each later top-level statement that runs longer than this; the variables survive. \
            `0`, `infinity` or `none` lifts the limit. An administrator's limit holds in any case.",
        reference: "",
        example: "time_limit(60)",
        run: time_limit,
    },
    Function {
        signature: "explain(call)",
        meaning: "Shows the steps that the algorithm takes on this input, and gives the result. \
            It covers `divide`, `groebner`, decomposition, `radical`, `normalize`, `puiseux` and `integral_basis`. \
            A long derivation is summarised, unless it is followed by `full=true`.",
        reference: "",
        example: "explain(divide(x^2*y + y, [x*y - 1]))",
        run: written_out_only,
    },
    Function {
        signature: "abs(number)",
        meaning: "The absolute value.",
        reference: "",
        example: "abs(-3/2)",
        run: |call| Ok(call.arg("number").rational()?.abs().into()),
    },
    Function {
        signature: "floor(number)",
        meaning: "The greatest integer that is at most the number.",
        reference: "",
        example: "floor(-3/2)",
        run: |call| Ok(call.arg("number").rational()?.floor().into()),
    },
    Function {
        signature: "ceil(number)",
        meaning: "The least integer that is at least the number.",
        reference: "",
        example: "ceil(3/2)",
        run: |call| Ok(call.arg("number").rational()?.ceil().into()),
    },
    Function {
        signature: "factorial(n)",
        meaning: "The product of the integers from 1 to n.",
        reference: "",
        example: "factorial(20)",
        run: |call| {
            let n = call.arg("n").between(0, MOST_FACTORS)?;
            falling(&call.cx, &Value::from(n), 0, n)
        },
    },
    Function {
        signature: "binomial(n, k)",
        meaning: "The binomial coefficient. `n` may be a polynomial.",
        reference: "",
        example: "[binomial(5, 2), binomial(x, 2)]",
        run: |call| {
            let (n, k) = (call.arg("n"), call.arg("k"));
            if k.integer()? < 0 {
                return Ok(0.into());
            }
            let k = k.between(0, MOST_FACTORS)?;
            let (top, bottom) = (
                falling(&call.cx, n.value, 0, k)?,
                falling(&call.cx, &k.into(), 0, k)?,
            );
            arithmetic::divide(&call.cx, &top, &bottom)
        },
    },
];

const MOST_FACTORS: usize = 10_000_000;

/// The product of `n - i` for `i` in `from..to`, halved so that the operands stay balanced.
fn falling(cx: &Context, n: &Value, from: usize, to: usize) -> Result<Value> {
    cx.check();
    match to - from {
        0 => Ok(1.into()),
        1 => arithmetic::apply(cx, crate::syntax::ast::Operator::Subtract, n, &from.into()),
        length => {
            let middle = from + length / 2;
            arithmetic::multiply(
                cx,
                &falling(cx, n, from, middle)?,
                &falling(cx, n, middle, to)?,
            )
        }
    }
}

fn show(call: &mut Call) -> Result<Value> {
    let full = call.flag("full")?;
    let values: Vec<Value> = call.rest().iter().map(|item| item.value.clone()).collect();
    call.interpreter.show(&values, full);
    Ok(Value::None)
}

fn time_limit(call: &mut Call) -> Result<Value> {
    let seconds = call.arg("seconds");
    let unlimited = seconds.is_infinity() || matches!(seconds.value, Value::None);
    let number = if unlimited {
        Rational::from(0)
    } else {
        seconds.rational()?
    };
    if number.is_negative() {
        return Err(seconds.error("a time limit cannot be negative"));
    }
    // Below this, the statement that lifts the limit might itself be stopped.
    const SHORTEST: f64 = 0.001;
    let limit = Duration::try_from_secs_f64(number.to_f64().max(SHORTEST)).ok();
    call.settings_mut().time_limit = limit.filter(|_| !number.is_zero());
    Ok(Value::None)
}

fn usage(signature: &str) -> Error {
    Error::kind(format!("write `{signature}`"))
}

pub(super) fn assert(interpreter: &mut Interpreter, arguments: &[Argument]) -> Result<Value> {
    let ([condition] | [condition, _]) = arguments else {
        return Err(usage("assert(condition)` or `assert(condition, message)"));
    };
    if let Some((_, span)) = &condition.keyword {
        return Err(
            Error::syntax("this is a keyword argument", *span).hint("`==` compares; `=` assigns")
        );
    }
    let condition = &condition.value;
    let sides = match &condition.kind {
        ExprKind::Compare(parts) if matches!(parts.1[..], [(Comparison::Equal, _)]) => Some((
            interpreter.eval(&parts.0)?,
            interpreter.eval(&parts.1[0].1)?,
        )),
        _ => None,
    };
    let holds = match &sides {
        Some((left, right)) => compare::equal(&interpreter.cx, left, right).at(condition.span)?,
        None => interpreter.condition(condition)?,
    };
    if holds {
        return Ok(Value::None);
    }
    let message = match arguments.get(1) {
        Some(message) => interpreter.eval(&message.value)?.plain_text(),
        None => "the assertion failed".to_owned(),
    };
    let sides = sides.map(|(left, right)| {
        format!(
            "the left side is {}; the right side is {}",
            left.brief(),
            right.brief()
        )
    });
    Err(Error::named("AssertionError", message)
        .at(condition.span)
        .maybe_hint(sides))
}

pub(super) fn help(interpreter: &mut Interpreter, arguments: &[Argument]) -> Result<Value> {
    match arguments {
        [] => interpreter.help(None)?,
        [Argument { value, .. }] => match &value.kind {
            ExprKind::Name(name) | ExprKind::Text(name) => {
                interpreter.help(Some(name)).at(value.span)?
            }
            _ => return Err(usage("help(name)")),
        },
        _ => return Err(usage("help(name)")),
    }
    Ok(Value::None)
}

pub(super) fn time(interpreter: &mut Interpreter, arguments: &[Argument]) -> Result<Value> {
    let [Argument { keyword, value }] = arguments else {
        return Err(usage("time(expression)"));
    };
    let start = Instant::now();
    let value = interpreter.eval(value)?;
    interpreter
        .sink
        .print(&format!("time: {:.3} s\n", start.elapsed().as_secs_f64()));
    // `time(G = groebner(I))` can only mean an assignment.
    if let Some((name, _)) = keyword {
        interpreter.bind(name.clone(), value);
        return Ok(Value::None);
    }
    Ok(value)
}

pub(super) fn explain(interpreter: &mut Interpreter, arguments: &[Argument]) -> Result<Value> {
    let (call, full) = match arguments {
        [
            Argument {
                keyword: None,
                value,
            },
        ] => (value, false),
        [
            Argument {
                keyword: None,
                value,
            },
            Argument {
                keyword: Some((keyword, _)),
                value: full,
            },
        ] if **keyword == *"full" => (value, interpreter.condition(full)?),
        _ => return Err(usage("explain(call)")),
    };
    if !matches!(call.kind, ExprKind::Postfix(_)) {
        let error =
            Error::kind("`explain` watches a computation as it runs, so it needs the call itself");
        return Err(error
            .at(call.span)
            .hint("write, for instance, `explain(groebner(I))`"));
    }
    let outer = interpreter.cx.clone();
    let (result, steps) = outer.record(|recording| {
        interpreter.cx = recording.clone();
        interpreter.eval(call)
    });
    interpreter.cx = outer;
    let result = result?;
    if steps.is_empty() {
        interpreter
            .cx
            .notice("This computation has no steps to show.");
    } else {
        interpreter.display(&Document::explanation(&steps).into(), false, full);
    }
    Ok(result)
}
