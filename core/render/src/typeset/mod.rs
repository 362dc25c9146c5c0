//! How each value and each result is set.

mod arith;
mod curves;
mod ideals;
mod normalization;
mod series;
mod steps;
mod systems;
mod verify;

pub(crate) use series::truncation;

use crate::document::Document;
use crate::math::Math;
use crate::output::{Options, escape_xml};

/// A value that can be shown as a paper would set it.
pub trait Typeset {
    /// The value as one formula, as it appears inside a list.
    fn math(&self) -> Math;

    /// The value as it appears alone, which may take tables and figures.
    fn document(&self) -> Document {
        self.math().into()
    }

    /// A list of such values as it appears alone: the components of a decomposition make a table.
    fn list_document(items: &[Self]) -> Document
    where
        Self: Sized,
    {
        items.math().into()
    }

    /// Shows the value in a Rust notebook. The evcxr kernel calls this on the last expression of a
    /// cell, provided that this trait is in scope.
    fn evcxr_display(&self) {
        for (mime, content) in evcxr_content(&self.document()) {
            evcxr_runtime::mime_type(mime).text(content);
        }
    }
}

/// evcxr shows one bundle for a cell, so several are joined as HTML.
fn evcxr_content(document: &Document) -> Vec<(String, String)> {
    let mut bundles = document.bundles(Options::default());
    if bundles.len() == 1 {
        return bundles.remove(0).data;
    }
    let content = |bundle: &crate::Bundle| match bundle.get("image/svg+xml") {
        Some(svg) => svg.to_string(),
        None => escape_xml(bundle.get("text/latex").unwrap_or_default()),
    };
    let html = bundles
        .iter()
        .map(|bundle| format!("<p>{}</p>", content(bundle)))
        .collect();
    vec![
        ("text/plain".into(), document.text()),
        ("text/html".into(), html),
    ]
}

impl Typeset for Math {
    fn math(&self) -> Math {
        self.clone()
    }
}

impl Typeset for Document {
    fn math(&self) -> Math {
        self.as_formula()
    }

    fn document(&self) -> Document {
        self.clone()
    }
}

impl Typeset for crate::Figure {
    fn math(&self) -> Math {
        self.document().math()
    }

    fn document(&self) -> Document {
        self.clone().into()
    }
}

impl Typeset for bool {
    fn math(&self) -> Math {
        Math::word(&self.to_string())
    }
}

impl<T: Typeset> Typeset for [T] {
    fn math(&self) -> Math {
        Math::list(self.iter().map(T::math).collect())
    }

    fn document(&self) -> Document {
        T::list_document(self)
    }
}

impl<T: Typeset> Typeset for Vec<T> {
    fn math(&self) -> Math {
        self.as_slice().math()
    }

    fn document(&self) -> Document {
        self.as_slice().document()
    }
}

/// The headings of a table.
fn headings(words: &[&str]) -> Vec<Math> {
    words.iter().copied().map(Math::word).collect()
}

fn record<const N: usize>(fields: [(&str, Math); N]) -> Math {
    Math::record(fields.into())
}
