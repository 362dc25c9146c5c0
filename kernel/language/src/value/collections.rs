//! Lists, records and matrices. Each knows its size, so that no loop can build one that is too
//! large to save or too deep to drop.

use super::{ObjectValue, Origin, Size, Value};
use crate::diagnostic::{Error, Result};
use crate::limits;
use crate::syntax::ast::Name;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::ops::{Deref, RangeInclusive};
use std::sync::Arc;

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct List {
    items: Vec<Value>,
    pub(super) size: Size,
    pub(super) view: Option<Arc<ObjectValue>>,
    pub(super) origin: Option<Arc<Origin>>,
}

impl Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.items
    }
}

impl FromIterator<Value> for List {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> List {
        let items: Vec<Value> = items.into_iter().collect();
        List {
            size: Size::around(&items),
            items,
            view: None,
            origin: None,
        }
    }
}

impl List {
    pub fn check_length(length: u128) -> Result<()> {
        if length > u128::from(limits::ITEMS) {
            return Err(Error::limit(format!(
                "a list holds at most {} items",
                limits::ITEMS
            )));
        }
        Ok(())
    }

    pub fn range(range: RangeInclusive<i64>) -> Result<List> {
        let length = i128::from(*range.end()) - i128::from(*range.start()) + 1;
        List::check_length(length.max(0) as u128)?;
        Ok(range.map(Value::from).collect())
    }

    pub fn push(&mut self, item: Value) -> Result<()> {
        List::check_length(self.len() as u128 + 1)?;
        self.resize(self.size.holding(item.size()))?;
        self.items.push(item);
        Ok(())
    }

    pub fn extend(&mut self, other: &List) -> Result<()> {
        List::check_length((self.len() + other.len()) as u128)?;
        self.resize(self.size.beside(other.size))?;
        self.items.extend_from_slice(other);
        Ok(())
    }

    pub fn set(&mut self, index: usize, item: Value) -> Result<()> {
        self.resize(
            self.size
                .without(self.items[index].size())
                .holding(item.size()),
        )?;
        self.items[index] = item;
        Ok(())
    }

    /// A changed list is no longer the result that it was.
    fn resize(&mut self, size: Size) -> Result<()> {
        self.size = size.checked()?;
        (self.view, self.origin) = (None, None);
        Ok(())
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Record {
    fields: Vec<(Name, Value)>,
    pub(super) size: Size,
}

impl Record {
    /// Of two fields with one name, the later gives the value.
    pub(super) fn new(given: impl IntoIterator<Item = (Name, Value)>) -> Record {
        let mut fields: Vec<(Name, Value)> = vec![];
        let mut positions = FxHashMap::default();
        for (name, value) in given {
            match *positions.entry(name.clone()).or_insert(fields.len()) {
                position if position < fields.len() => fields[position].1 = value,
                _ => fields.push((name, value)),
            }
        }
        Record {
            size: Size::around(fields.iter().map(|(_, value)| value)),
            fields,
        }
    }

    pub fn fields(&self) -> &[(Name, Value)] {
        &self.fields
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.fields
            .iter()
            .find(|(known, _)| **known == *name)
            .map(|(_, value)| value)
    }

    pub fn with(&self, name: &Name, value: Value) -> Result<Value> {
        Value::checked_record(
            self.fields
                .iter()
                .cloned()
                .chain([(name.clone(), value)])
                .collect(),
        )
    }
}

impl Value {
    pub fn checked_record(fields: Vec<(Name, Value)>) -> Result<Value> {
        let record = Record::new(fields);
        record.size.checked()?;
        Ok(Value::Record(Arc::new(record)))
    }
}

/// A matrix of numbers, field elements, polynomials or fractions.
#[derive(Serialize, Deserialize)]
pub(crate) struct Grid {
    pub rows: usize,
    pub columns: usize,
    /// Row after row.
    pub entries: List,
}

impl Grid {
    pub fn build(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Result<Value>,
    ) -> Result<Grid> {
        List::check_length(rows.max(1) as u128 * columns.max(1) as u128)?;
        let mut entries = List::default();
        for index in 0..rows * columns {
            entries.push(entry(index / columns, index % columns)?)?;
        }
        Ok(Grid {
            rows,
            columns,
            entries,
        })
    }

    pub fn at(&self, row: usize, column: usize) -> &Value {
        &self.entries[row * self.columns + column]
    }

    pub fn row(&self, row: usize) -> &[Value] {
        &self.entries[row * self.columns..][..self.columns]
    }

    pub fn map(&self, mut change: impl FnMut(&Value) -> Result<Value>) -> Result<Value> {
        Ok(Grid::build(self.rows, self.columns, |i, j| change(self.at(i, j)))?.into())
    }

    pub fn shape(&self) -> String {
        format!("{} by {}", self.rows, self.columns)
    }
}
