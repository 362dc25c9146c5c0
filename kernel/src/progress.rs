//! When a progress line is due, and what it says.

use std::time::{Duration, Instant};

const QUIET_TIME: Duration = Duration::from_secs(1);
const REFRESH_TIME: Duration = Duration::from_millis(250);

pub(crate) struct ProgressClock {
    start: Instant,
    next: Instant,
}

impl ProgressClock {
    pub fn start() -> Self {
        let start = Instant::now();
        let next = start + QUIET_TIME;
        Self { start, next }
    }

    /// Output shows that the cell is alive, so no line is needed for a while.
    pub fn postpone(&mut self) {
        self.next = Instant::now() + QUIET_TIME;
    }

    pub fn due(&mut self, report: Option<&str>) -> Option<String> {
        let now = Instant::now();
        (now >= self.next).then(|| {
            self.next = now + REFRESH_TIME;
            let elapsed = Duration::from_secs((now - self.start).as_secs());
            let elapsed = humantime::format_duration(elapsed);
            format!("{} · {elapsed}", report.unwrap_or("Working"))
        })
    }
}
