//! All that outlives a statement, and its form as bytes.

use crate::syntax::ast::Name;
use crate::value::{Space, Value};
use lasker_render::Mode;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// No variable has these names.
const RING_KEY: &str = "#ring";
const SETTINGS_KEY: &str = "#settings";

/// One part of a session that a statement changed.
///
/// Keep the latest bytes of each key, and [`Session::restore`](crate::Session::restore) rebuilds
/// the session from them. Only the same build of Lasker can read them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StateChange {
    /// Which part.
    pub key: String,
    /// Its new content, or `None` if it is gone.
    pub bytes: Option<Vec<u8>>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Settings {
    pub display_mode: Mode,
    /// The time that one top-level statement may take.
    pub time_limit: Option<Duration>,
}

pub(crate) struct State {
    variables: FxHashMap<Name, Value>,
    ring: Space,
    settings: Settings,
    changed: FxHashSet<Name>,
}

impl State {
    pub fn new() -> State {
        let ring = Space::initial();
        State {
            variables: ring.bindings().into_iter().collect(),
            ring,
            settings: Settings::default(),
            changed: FxHashSet::default(),
        }
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.variables.get(name)
    }

    pub fn get_mut(&mut self, name: &Name) -> Option<&mut Value> {
        let value = self.variables.get_mut(name)?;
        self.changed.insert(name.clone());
        Some(value)
    }

    pub fn set(&mut self, name: Name, value: Value) {
        self.changed.insert(name.clone());
        self.variables.insert(name, value);
    }

    pub fn remove(&mut self, name: &Name) -> Option<Value> {
        let value = self.variables.remove(name)?;
        self.changed.insert(name.clone());
        Some(value)
    }

    pub fn variables(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.variables.iter().map(|(name, value)| (&**name, value))
    }

    /// The current ring.
    pub fn ring(&self) -> &Space {
        &self.ring
    }

    pub fn set_ring(&mut self, ring: Space) {
        self.changed.insert(RING_KEY.into());
        self.ring = ring;
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn settings_mut(&mut self) -> &mut Settings {
        self.changed.insert(SETTINGS_KEY.into());
        &mut self.settings
    }

    /// What changed since the last call.
    pub fn take_changes(&mut self) -> Vec<StateChange> {
        let change = |key: Name| {
            let bytes = match &*key {
                RING_KEY => postcard::to_allocvec(&self.ring).ok(),
                SETTINGS_KEY => postcard::to_allocvec(&self.settings).ok(),
                name => self
                    .variables
                    .get(name)
                    .and_then(|v| postcard::to_allocvec(v).ok()),
            };
            StateChange {
                key: key.to_string(),
                bytes,
            }
        };
        std::mem::take(&mut self.changed)
            .into_iter()
            .map(change)
            .collect()
    }

    /// Takes back one entry; the inverse of [`State::take_changes`].
    pub fn restore(&mut self, key: &str, bytes: &[u8]) -> postcard::Result<()> {
        match key {
            RING_KEY => self.ring = postcard::from_bytes(bytes)?,
            SETTINGS_KEY => self.settings = postcard::from_bytes(bytes)?,
            name => drop(
                self.variables
                    .insert(name.into(), postcard::from_bytes(bytes)?),
            ),
        }
        Ok(())
    }
}
