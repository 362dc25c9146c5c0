//! Typed results, such as a primary component or a Puiseux class.
//!
//! To add one: implement [`Object`], list it in your file's `OBJECTS`, and return
//! `Value::object(result)`.

use super::Value;
use crate::diagnostic::{Error, Result};
use crate::functions::{self, Call};
use lasker_arith::Context;
use lasker_render::{Document, Math};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::any::{Any, type_name};
use std::sync::{Arc, OnceLock};

/// A result with named fields and its own typesetting.
pub(crate) trait Object: Serialize + DeserializeOwned + Send + Sync + 'static {
    /// What errors call it, with its article: "a primary component".
    const KIND: &'static str;
    /// The fields that cost little. `print` shows them.
    const FIELDS: &'static [&'static str] = &[];
    /// The fields that are computed when first asked for, and then kept.
    const ON_DEMAND: &'static [&'static str] = &[];

    /// The value of one of `FIELDS` or `ON_DEMAND`; no other name is passed.
    fn field(&self, _cx: &Context, name: &str) -> Result<Value> {
        Err(Error::kind(format!("{} has no field `{name}`", Self::KIND)))
    }

    /// How it is displayed by itself.
    fn document(&self) -> Document;

    /// How it is displayed inside a list, if not as the record of its fields.
    fn math(&self) -> Option<Math> {
        None
    }

    /// What `print` writes, on one line, if not the record of its fields.
    fn text(&self) -> Option<String> {
        None
    }

    /// Its meaning as a condition, if it has one.
    fn truth(&self) -> Option<bool> {
        None
    }

    /// Applies it to the arguments `call.rest()`.
    fn call(&self, _call: &mut Call) -> Result<Value> {
        Err(Error::kind(format!("{} cannot be called", Self::KIND)))
    }
}

/// [`Object`] without its type.
pub(crate) trait AnyObject: Any + Send + Sync {
    fn type_name(&self) -> &'static str;
    fn kind(&self) -> &'static str;
    fn fields(&self) -> &'static [&'static str];
    fn on_demand(&self) -> &'static [&'static str];
    fn compute(&self, cx: &Context, name: &str) -> Result<Value>;
    fn to_document(&self) -> Document;
    fn to_math(&self) -> Option<Math>;
    fn to_text(&self) -> Option<String>;
    fn to_truth(&self) -> Option<bool>;
    fn apply(&self, call: &mut Call) -> Result<Value>;
    fn to_bytes(&self) -> postcard::Result<Vec<u8>>;
}

impl<T: Object> AnyObject for T {
    fn type_name(&self) -> &'static str {
        type_name::<T>()
    }
    fn kind(&self) -> &'static str {
        T::KIND
    }
    fn fields(&self) -> &'static [&'static str] {
        T::FIELDS
    }
    fn on_demand(&self) -> &'static [&'static str] {
        T::ON_DEMAND
    }
    fn compute(&self, cx: &Context, name: &str) -> Result<Value> {
        self.field(cx, name)
    }
    fn to_document(&self) -> Document {
        self.document()
    }
    fn to_math(&self) -> Option<Math> {
        self.math()
    }
    fn to_text(&self) -> Option<String> {
        self.text()
    }
    fn to_truth(&self) -> Option<bool> {
        self.truth()
    }
    fn apply(&self, call: &mut Call) -> Result<Value> {
        self.call(call)
    }
    fn to_bytes(&self) -> postcard::Result<Vec<u8>> {
        postcard::to_allocvec(self)
    }
}

/// An object as a value holds it, with the fields computed so far.
pub(crate) struct ObjectValue {
    pub inner: Box<dyn AnyObject>,
    known: Box<[OnceLock<Value>]>,
}

impl ObjectValue {
    pub fn new(object: impl Object) -> Arc<ObjectValue> {
        Arc::new(ObjectValue::boxed(Box::new(object)))
    }

    fn boxed(inner: Box<dyn AnyObject>) -> ObjectValue {
        let count = inner.fields().len() + inner.on_demand().len();
        ObjectValue {
            inner,
            known: (0..count).map(|_| OnceLock::new()).collect(),
        }
    }

    pub fn downcast<T: Object>(&self) -> Option<&T> {
        (&*self.inner as &dyn Any).downcast_ref()
    }

    pub fn field_names(&self) -> impl Iterator<Item = &'static str> {
        self.inner
            .fields()
            .iter()
            .chain(self.inner.on_demand())
            .copied()
    }

    /// `None` if there is no such field.
    pub fn field(&self, cx: &Context, name: &str) -> Result<Option<Value>> {
        let Some(index) = self.field_names().position(|known| known == name) else {
            return Ok(None);
        };
        if self.known[index].get().is_none() {
            let _ = self.known[index].set(self.inner.compute(cx, name)?);
        }
        Ok(self.known[index].get().cloned())
    }

    /// The fields that cost little, less those that do not apply to this result.
    pub fn cheap_fields(&self) -> Vec<(&'static str, Value)> {
        let cx = Context::default();
        let field = |name: &&'static str| Some((*name, self.field(&cx, name).ok()??));
        self.inner.fields().iter().filter_map(field).collect()
    }
}

/// What is needed to bring objects of one type back from bytes.
pub(crate) struct ObjectType {
    name: fn() -> &'static str,
    read: fn(&[u8]) -> postcard::Result<Box<dyn AnyObject>>,
    pub fields: [&'static [&'static str]; 2],
}

impl ObjectType {
    pub const fn of<T: Object>() -> ObjectType {
        ObjectType {
            name: type_name::<T>,
            read: |bytes| Ok(Box::new(postcard::from_bytes::<T>(bytes)?)),
            fields: [T::FIELDS, T::ON_DEMAND],
        }
    }
}

impl Serialize for ObjectValue {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let bytes = self.inner.to_bytes().map_err(serde::ser::Error::custom)?;
        (self.inner.type_name(), bytes).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for ObjectValue {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        use serde::de::Error;
        let (name, bytes) = <(String, Vec<u8>)>::deserialize(deserializer)?;
        let known = functions::object_types().find(|known| (known.name)() == name);
        let known = known.ok_or_else(|| D::Error::custom("the type is in no list of OBJECTS"))?;
        Ok(ObjectValue::boxed(
            (known.read)(&bytes).map_err(D::Error::custom)?,
        ))
    }
}
