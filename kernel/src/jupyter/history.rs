//! The inputs of this session, for `history_request`.

use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::{HashSet, VecDeque};
use wildmatch::WildMatch;

/// The oldest entries are forgotten beyond this much text.
const MAX_BYTES: usize = 8 << 20;
/// History is not saved, so there is only ever one session.
const SESSION: i64 = 1;

struct Entry {
    line: u64,
    input: String,
    output: Option<String>,
}

impl Entry {
    fn bytes(&self) -> usize {
        size_of::<Self>() + self.input.len() + self.output.as_ref().map_or(0, String::len)
    }
}

#[derive(Deserialize)]
pub(super) struct Query {
    #[serde(default)]
    output: bool,
    n: Option<usize>,
    #[serde(flatten)]
    access: Access,
}

#[derive(Deserialize)]
#[serde(tag = "hist_access_type", rename_all = "lowercase")]
enum Access {
    Tail,
    Range {
        session: Option<i64>,
        start: Option<u64>,
        stop: Option<u64>,
    },
    Search {
        pattern: Option<String>,
        #[serde(default)]
        unique: bool,
    },
}

#[derive(Default)]
pub(super) struct History {
    entries: VecDeque<Entry>,
    bytes: usize,
}

impl History {
    pub fn record(&mut self, line: u64, input: String, output: Option<String>) {
        let entry = Entry {
            line,
            input,
            output,
        };
        if entry.bytes() > MAX_BYTES / 8 {
            return;
        }
        self.bytes += entry.bytes();
        self.entries.push_back(entry);
        while self.bytes > MAX_BYTES
            && let Some(oldest) = self.entries.pop_front()
        {
            self.bytes -= oldest.bytes();
        }
    }

    pub fn answer(&self, query: &Query) -> Vec<Value> {
        let mut newest_first: Vec<_> = self.entries.iter().rev().collect();
        match &query.access {
            Access::Tail => {}
            Access::Range {
                session,
                start,
                stop,
            } => {
                let lines = start.unwrap_or(0)..stop.filter(|&stop| stop > 0).unwrap_or(u64::MAX);
                let ours = matches!(session, None | Some(0 | SESSION));
                newest_first.retain(|entry| ours && lines.contains(&entry.line));
            }
            Access::Search { pattern, unique } => {
                let pattern = WildMatch::new(pattern.as_deref().unwrap_or("*"));
                let mut seen = HashSet::new();
                newest_first.retain(|&entry| {
                    pattern.matches(&entry.input) && (!unique || seen.insert(&entry.input))
                });
            }
        }
        newest_first.truncate(query.n.unwrap_or(usize::MAX));
        let row = |entry: &&Entry| match query.output {
            true => json!([SESSION, entry.line, [entry.input, entry.output]]),
            false => json!([SESSION, entry.line, entry.input]),
        };
        newest_first.iter().rev().map(row).collect()
    }
}
