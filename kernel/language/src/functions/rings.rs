//! Fields, rings and monomial orders.

use super::prelude::*;
use super::written_out_only;
use crate::diagnostic::At;
use crate::eval::Interpreter;
use crate::limits;
use crate::syntax::ast::{Argument, Expr};
use lasker_arith::{Field, Order, Poly, Ring};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        signature: "GF(q, generator=)",
        meaning: "The finite field with q elements. `GF(p)` takes any prime. `GF(q, a)` takes a prime power, \
            and names a generator: a root of the Conway polynomial, where that is tabulated.",
        reference: "",
        example: "R = GF(8, a)[x]\n(x + a)^4",
        run: written_out_only,
    },
    Function {
        signature: "extension(K, generator, polynomial)",
        meaning: "The field K with a root of an irreducible polynomial adjoined. K may be an extension itself, \
            or a field of rational functions in characteristic zero.",
        reference: "",
        example: "K = extension(QQ, i, i^2 + 1)\nL = extension(K, r, r^2 - 2)\n1/(i + r)",
        run: written_out_only,
    },
    Function {
        signature: "use(R)",
        meaning: "Makes a ring current again, and binds its variables.",
        reference: "",
        example: "R = QQ[x, y]\nS = GF(2)[x, y]\nuse(R)\n(x + y)^2",
        run: |call| {
            let space = call.arg("R").ring()?.clone();
            call.interpreter.enter(space);
            Ok(Value::None)
        },
    },
    Function {
        signature: "ring(value=)",
        meaning: "The ring of a polynomial, an ideal or a list, or else the current ring.",
        reference: "",
        example: "ring(x + y)",
        run: |call| Ok(call.space()?.clone().into()),
    },
    Function {
        signature: "variables(value=)",
        meaning: "The variables of a ring, or those that occur in a polynomial, a list or an ideal. \
            Without an argument, those of the current ring.",
        reference: "",
        example: "variables(x*z + 1)",
        run: |call| {
            let space = call.space()?;
            let given = call.optional("value").filter(|value| value.ring().is_err());
            let polys = given.map(|value| value.polys()).transpose()?;
            let occurs = |&v: &usize| {
                polys
                    .as_ref()
                    .is_none_or(|polys| polys.iter().any(|f| f.involves(v)))
            };
            Ok(Value::list(
                (0..space.ring().nvars())
                    .filter(occurs)
                    .map(|v| space.generator(v)),
            ))
        },
    },
    Function {
        signature: "coefficient_field(value=)",
        meaning: "The field of coefficients of a ring, a polynomial or an ideal, or else of the \
            current ring.",
        reference: "",
        example: "coefficient_field(QQ(t)[x])",
        run: |call| Ok(field_of(call)?.into()),
    },
    Function {
        signature: "characteristic(value=)",
        meaning: "The characteristic of a field or a ring, or else of the current ring.",
        reference: "",
        example: "characteristic(GF(9, a))",
        run: |call| Ok(field_of(call)?.characteristic().into()),
    },
    Function {
        signature: "weights(list)",
        meaning: "The monomial order by weighted degree, then reverse lexicographic. Each \
            variable has a positive weight.",
        reference: "",
        example: "R = QQ[x, y, order=weights([2, 5])]\nx^2 + y",
        run: |call| {
            let weights = positive_integers(call.arg("list"), i32::MAX as usize)?;
            Ok(Order::weighted(weights.into_iter().map(|weight| weight as u32).collect()).into())
        },
    },
    Function {
        signature: "blocks(sizes)",
        meaning: "The product of `grevlex` orders on runs of variables of these sizes. It \
            eliminates the earlier blocks.",
        reference: "",
        example: "R = QQ[t, x, y, order=blocks([1, 2])]\ngroebner(ideal(x - t^2, y - t^3))[0]",
        run: |call| {
            let sizes = positive_integers(call.arg("sizes"), limits::VARIABLES)?;
            if sizes.iter().sum::<usize>() > limits::VARIABLES {
                return Err(Error::limit(format!(
                    "a ring has at most {} variables",
                    limits::VARIABLES
                )));
            }
            Ok(Order::from_block_sizes(&sizes).into())
        },
    },
];

fn field_of(call: &Call) -> Result<Field> {
    Ok(match call.optional("value").map(|given| given.value) {
        Some(Value::Field(field)) => field.clone(),
        Some(Value::Scalar(scalar)) => scalar.field.clone(),
        Some(Value::Number(_)) => Field::rationals(),
        _ => call.space()?.ring().field().clone(),
    })
}

fn positive_integers(list: Arg, most: usize) -> Result<Vec<usize>> {
    list.items()?
        .iter()
        .map(|item| item.between(1, most))
        .collect()
}

/// The order that a value names, for a ring with this many variables.
pub(crate) fn order_for(value: &Value, variables: usize) -> Result<Order> {
    let named = match value {
        Value::Text(name) => super::predefined(name),
        _ => None,
    };
    let Value::Order(order) = named.as_ref().unwrap_or(value) else {
        let orders = "the orders are grevlex, lex, deglex, weights([…]), blocks([…]) and local";
        return Err(value.instead_of("a monomial order").hint(orders));
    };
    if let Order::Blocks(blocks) = &**order {
        let covered: usize = blocks.iter().map(|block| block.variables.len()).sum();
        if covered != variables {
            let covered = super::count(covered, "variable");
            return Err(Error::value(format!(
                "this order is for {covered}, and the ring has {variables}"
            )));
        }
    }
    Ok(Order::clone(order))
}

fn generator_name(interpreter: &mut Interpreter, expr: &Expr) -> Result<String> {
    match <[String; 1]>::try_from(interpreter.names(expr).at(expr.span)?) {
        Ok([name]) => Ok(name),
        Err(_) => Err(Error::value("expected the name of one generator").at(expr.span)),
    }
}

pub(super) fn galois_field(interpreter: &mut Interpreter, arguments: &[Argument]) -> Result<Value> {
    let ([size] | [size, _]) = arguments else {
        return Err(Error::kind(
            "write `GF(p)` for a prime, or `GF(q, a)` for a prime power",
        ));
    };
    let span = size.value.span;
    let q = interpreter.eval(&size.value)?.big_integer().at(span)?;
    if q.bits() > limits::FIELD_BITS {
        return Err(Error::limit(format!(
            "a finite field has at most 2^{} elements",
            limits::FIELD_BITS
        ))
        .at(span));
    }
    let field = match arguments.get(1) {
        _ if q < 2.into() => Err(Error::value(format!("there is no field with {q} elements"))
            .maybe_hint(
                q.is_zero()
                    .then(|| "the field of characteristic zero is `QQ`".to_owned()),
            )),
        Some(name) => {
            Field::galois(q, &generator_name(interpreter, &name.value)?).map_err(Error::from)
        }
        None => Field::prime(q.clone()).map_err(|error| {
            let is_prime_power =
                (2..=q.bits() as u32).any(|n| q.exact_root(n).is_some_and(|p| p.is_prime()));
            Error::from(error)
                .maybe_hint(is_prime_power.then(|| format!("name a generator: `GF({q}, a)`")))
        }),
    };
    interpreter.enter_field(field.at(span)?)
}

pub(super) fn extension(interpreter: &mut Interpreter, arguments: &[Argument]) -> Result<Value> {
    let [base, name, polynomial] = arguments else {
        return Err(Error::kind(
            "write `extension(K, generator, polynomial)`, such as `extension(QQ, i, i^2 + 1)`",
        ));
    };
    let field = match interpreter.eval(&base.value)? {
        Value::Field(field) => field,
        other => return Err(other.instead_of("a field").at(base.value.span)),
    };
    let (name, name_span, span) = (
        generator_name(interpreter, &name.value)?,
        name.value.span,
        polynomial.value.span,
    );
    if field.generator_names().contains(&name) {
        return Err(
            Error::value(format!("`{name}` is already a generator of {field}")).at(name_span),
        );
    }
    let space = Space::of(&Ring::new(field, &[&name], Order::Grevlex));
    let scope = space.bindings().into_iter().collect();
    let value = interpreter.within(&space, scope, |this| this.eval(&polynomial.value))?;
    let poly = match &value {
        // A polynomial in one variable of another ring, whatever that is called.
        Value::Poly(element)
            if element.poly.variables().len() == 1 && !element.space.is_identical(&space) =>
        {
            let line = Ring::new(element.poly.field().clone(), &[&name], Order::Grevlex);
            element
                .poly
                .rename(&line, |_| 0)
                .move_to(space.ring())
                .map_err(Error::from)
        }
        _ => space.to_poly(&interpreter.cx, &value),
    };
    interpreter.enter_field(poly.and_then(|poly| adjoin_root(&poly)).at(span)?)
}

/// The field with a root of a polynomial, named like the one variable of its ring.
pub(crate) fn adjoin_root(poly: &Poly) -> Result<Field> {
    if poly.degree() > limits::EXTENSION_DEGREE {
        return Err(Error::limit(format!(
            "an extension has a degree of at most {}",
            limits::EXTENSION_DEGREE
        )));
    }
    let modulus = poly.to_univariate(0).expect("the ring has one variable");
    Ok(Field::extension(&poly.ring().names()[0], &modulus)?)
}

pub(crate) fn check_tower(field: &Field) -> Result<()> {
    match std::iter::successors(Some(field), |field| field.base()).nth(limits::TOWER) {
        Some(_) => Err(Error::limit(format!(
            "a tower has at most {} fields",
            limits::TOWER
        ))),
        None => Ok(()),
    }
}
