//! Functions of lists.

use super::Given;
use super::prelude::*;
use crate::diagnostic::At;
use crate::syntax::ast::Operator;
use crate::value::{List, arithmetic, compare};
use std::cmp::Ordering;
use std::sync::Arc;

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        signature: "len(list)",
        meaning: "The number of items of a list, generators of an ideal, rows of a matrix, or \
            characters of a string.",
        reference: "",
        example: "len(3..7)",
        run: |call| Ok(sequence(call.arg("list"))?.len().into()),
    },
    Function {
        signature: "sum(list)",
        meaning: "The sum of numbers, polynomials, ideals or matrices, or the join of lists. The \
            empty sum is 0.",
        reference: "",
        example: "sum([x^i for i in 0..3])",
        run: |call| {
            let mut sum = arithmetic::Sum::default();
            for item in sequence(call.arg("list"))?.iter() {
                sum.add(&call.cx, Operator::Add, item.clone())?;
            }
            sum.finish(&call.cx)
        },
    },
    Function {
        signature: "product(list)",
        meaning: "The product of numbers, polynomials, ideals or matrices. The empty product is 1.",
        reference: "",
        example: "product([x - i for i in 1..3])",
        run: |call| product(&call.cx, &sequence(call.arg("list"))?),
    },
    Function {
        signature: "min(…, key=)",
        meaning: "The least of a list or of several arguments, in the order of `sorted`.",
        reference: "",
        example: "min(3, 1/2, infinity)",
        run: |call| extreme(call, Ordering::Less),
    },
    Function {
        signature: "max(…, key=)",
        meaning: "The greatest of a list or of several arguments, in the order of `sorted`.",
        reference: "",
        example: "max([x + 1, y^3, x*z], key=degree)",
        run: |call| extreme(call, Ordering::Greater),
    },
    Function {
        signature: "sorted(list, key=, reverse=false)",
        meaning: "The items in rising order. Polynomials go by the monomial order, ideals by their bases, \
            and lists item by item. `key` is a function whose values are compared instead. Equal items keep their order.",
        reference: "",
        example: "sorted([x, z^2, y, 1])",
        run: sorted,
    },
    Function {
        signature: "all(list)",
        meaning: "Whether every item is true.",
        reference: "",
        example: "all([f in ideal(x) for f in [x^2, x*y]])",
        run: |call| Ok((!truths(call.arg("list"))?.contains(&false)).into()),
    },
    Function {
        signature: "any(list)",
        meaning: "Whether some item is true.",
        reference: "",
        example: "any([degree(f) > 2 for f in [x, y^2]])",
        run: |call| Ok(truths(call.arg("list"))?.contains(&true).into()),
    },
    Function {
        signature: "reversed(list)",
        meaning: "The items from last to first.",
        reference: "",
        example: "reversed(1..4)",
        run: |call| {
            Ok(Value::list(
                sequence(call.arg("list"))?.iter().rev().cloned(),
            ))
        },
    },
    Function {
        signature: "range(start, stop=)",
        meaning: "As in Python, the integers from `start` up to but not including `stop`; \
            `range(n)` is `0..n - 1`.",
        reference: "",
        example: "range(4)",
        run: |call| {
            let first = call.arg("start").integer()?;
            let (start, stop) = match call.optional("stop") {
                Some(stop) => (first, stop.integer()?),
                None => (0, first),
            };
            Ok(if start < stop {
                List::range(start..=stop - 1)?
            } else {
                List::default()
            }
            .into())
        },
    },
    Function {
        signature: "zip(list, …)",
        meaning: "The list of the first items, then that of the second items, and so on, as far \
            as the shortest list goes.",
        reference: "",
        example: "[f^n for f, n in zip([x, y], [2, 3])]",
        run: |call| {
            let lists = std::iter::once(call.arg("list"))
                .chain(call.rest())
                .map(sequence);
            let lists = lists.collect::<Result<Vec<_>>>()?;
            let mut rows = List::default();
            for index in 0..lists.iter().map(|list| list.len()).min().unwrap_or(0) {
                rows.push(Value::list(lists.iter().map(|list| list[index].clone())))?;
            }
            Ok(rows.into())
        },
    },
    Function {
        signature: "enumerate(list)",
        meaning: "The pairs of an index and its item.",
        reference: "",
        example: "enumerate([x, y])",
        run: |call| {
            let list = sequence(call.arg("list"))?;
            Ok(Value::list(
                list.iter()
                    .enumerate()
                    .map(|(index, item)| vec![index.into(), item.clone()]),
            ))
        },
    },
];

fn sequence(list: Arg) -> Result<Arc<List>> {
    list.value.sequence().at(list.span)
}

fn truths(list: Arg) -> Result<Vec<bool>> {
    list.items()?.iter().map(Arg::boolean).collect()
}

fn product(cx: &Context, items: &[Value]) -> Result<Value> {
    cx.check();
    match items {
        [] => Ok(1.into()),
        [only] => Ok(only.clone()),
        _ => {
            let (front, back) = items.split_at(items.len() / 2);
            arithmetic::multiply(cx, &product(cx, front)?, &product(cx, back)?)
        }
    }
}

/// What the items are compared by.
fn keys(call: &mut Call, items: &[Value]) -> Result<Vec<Value>> {
    let Some((key, span)) = call
        .optional("key")
        .map(|key| (key.value.clone(), key.span))
    else {
        return Ok(items.to_vec());
    };
    let apply = |item: &Value| {
        call.interpreter
            .call(
                &key,
                vec![Given {
                    keyword: None,
                    value: item.clone(),
                    span,
                }],
                span,
            )
            .at(span)
    };
    items.iter().map(apply).collect()
}

fn extreme(call: &mut Call, wanted: Ordering) -> Result<Value> {
    let items = match &call.rest()[..] {
        [list] => sequence(*list)?,
        several => Arc::new(several.iter().map(|item| item.value.clone()).collect()),
    };
    let keys = keys(call, &items)?;
    let mut best = 0;
    for index in 1..items.len() {
        if compare::order(&call.cx, &keys[index], &keys[best], true)? == wanted {
            best = index;
        }
    }
    items
        .get(best)
        .cloned()
        .ok_or_else(|| Error::value(format!("an empty list has no `{}`", call.name())))
}

fn sorted(call: &mut Call) -> Result<Value> {
    let items = sequence(call.arg("list"))?;
    let keys = keys(call, &items)?;
    let misplaced = if call.flag("reverse")? {
        Ordering::Less
    } else {
        Ordering::Greater
    };
    let in_order =
        |a: usize, b: usize| Ok(compare::order(&call.cx, &keys[a], &keys[b], true)? != misplaced);
    let order = merge_sort(&call.cx, 0..items.len(), &in_order)?;
    Ok(Value::list(
        order.into_iter().map(|index| items[index].clone()),
    ))
}

/// The standard sort cannot stop at an error, and may panic if the order is not total.
fn merge_sort(
    cx: &Context,
    indices: std::ops::Range<usize>,
    in_order: &impl Fn(usize, usize) -> Result<bool>,
) -> Result<Vec<usize>> {
    if indices.len() < 2 {
        return Ok(indices.collect());
    }
    cx.check();
    let middle = indices.start + indices.len() / 2;
    let (front, back) = (
        merge_sort(cx, indices.start..middle, in_order)?,
        merge_sort(cx, middle..indices.end, in_order)?,
    );
    let (mut front, mut back) = (&front[..], &back[..]);
    let mut merged = Vec::with_capacity(indices.len());
    while let (Some(&a), Some(&b)) = (front.first(), back.first()) {
        let source = if in_order(a, b)? {
            &mut front
        } else {
            &mut back
        };
        merged.extend(source.split_off_first());
    }
    Ok([&merged, front, back].concat())
}
