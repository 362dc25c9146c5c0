//! The limits that an administrator sets.

use std::num::NonZeroUsize;
use std::time::Duration;
use std::{env, fmt, fs, io, process};

const DEFAULT_STACK: Size = Size(512 << 20);

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Limits {
    /// Stop a cell or script after this long, as in 90, 0.5 or 10m [default: none]
    #[arg(long, global = true, env = "LASKER_TIME_LIMIT", value_name = "SECONDS", value_parser = parse_time)]
    pub time_limit: Option<Duration>,
    /// Stop at this much memory, as in 500M or 2G [default: half of all; none for scripts]
    #[arg(long, global = true, env = "LASKER_MEMORY_LIMIT", value_name = "SIZE")]
    pub memory_limit: Option<Size>,
    /// Compute on at most this many threads [default: one for each core]
    #[arg(long, global = true, env = "LASKER_THREADS", value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// The stack of the computing thread [default: 512M]
    #[arg(long, global = true, env = "LASKER_STACK_SIZE", value_name = "SIZE")]
    stack_size: Option<Size>,
}

impl Limits {
    /// The flags that give another `lasker` process these limits.
    pub fn flags(&self) -> Vec<String> {
        let flags = [
            (self.time_limit).map(|time| format!("--time-limit={}", time.as_secs_f64())),
            (self.memory_limit).map(|size| format!("--memory-limit={size}")),
            (self.threads).map(|count| format!("--threads={count}")),
            (self.stack_size).map(|size| format!("--stack-size={size}")),
        ];
        flags.into_iter().flatten().collect()
    }

    /// Unless told otherwise, a session leaves half of the memory to its supervisor and the rest.
    pub fn or_default_memory(mut self) -> Self {
        let half = || Some(Size(available_memory()? >> 21 << 20));
        self.memory_limit = self.memory_limit.or_else(half);
        self
    }

    pub fn stack_bytes(&self) -> usize {
        self.stack_size.unwrap_or(DEFAULT_STACK).0
    }

    /// The calling thread counts towards the limit. Without one, threads start only when an
    /// algorithm first wants them.
    pub fn apply_thread_limit(&self) -> io::Result<()> {
        self.threads.map_or(Ok(()), |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get());
            pool.use_current_thread()
                .build_global()
                .map_err(io::Error::other)
        })
    }
}

fn parse_time(text: &str) -> Result<Duration, &'static str> {
    const CENTURY: Duration = Duration::from_secs(100 * 365 * 24 * 3600);
    let time = match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(text).ok(),
    };
    (time.filter(|time| !time.is_zero()))
        .map(|time| time.min(CENTURY))
        .ok_or("expected a positive time, such as 90, 0.5 or 10m")
}

/// A number of bytes, written with a binary unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Size(pub usize);

const UNITS: [(char, u32); 4] = [('T', 40), ('G', 30), ('M', 20), ('K', 10)];

impl std::str::FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.to_ascii_uppercase();
        let text = text.trim_end_matches('B').trim_end_matches('I');
        let (number, shift) = (UNITS.iter())
            .find_map(|&(unit, shift)| Some((text.strip_suffix(unit)?, shift)))
            .unwrap_or((text, 0));
        let bytes = number.trim().parse().unwrap_or(0.0) * (1u64 << shift) as f64;
        // The lower bound also catches a forgotten unit, as in `--memory-limit 500`.
        match (65536.0..1e18).contains(&bytes) {
            true => Ok(Self(bytes as usize)),
            false => Err("expected a size with a unit, such as 500M or 2G"),
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (UNITS.iter()).find(|(_, shift)| self.0.trailing_zeros() >= *shift) {
            Some((unit, shift)) => write!(f, "{}{unit}", self.0 >> shift),
            None => write!(f, "{}", self.0),
        }
    }
}

/// The least of the machine's memory, the control group's limit and JupyterHub's `MEM_LIMIT`.
fn available_memory() -> Option<usize> {
    let read = |path: &str| fs::read_to_string(path).ok();
    let number = |text: String| text.trim().parse().ok();
    let machine = match read("/proc/meminfo") {
        Some(info) => (info.split_whitespace().nth(1))
            .and_then(|kilobytes| Some(kilobytes.parse::<usize>().ok()? << 10)),
        None => (process::Command::new("sysctl").args(["-n", "hw.memsize"]))
            .output()
            .ok()
            .and_then(|output| number(String::from_utf8(output.stdout).ok()?)),
    };
    let groups = read("/proc/self/cgroup").unwrap_or_default();
    let group = groups.lines().find_map(|line| line.strip_prefix("0::"));
    let enclosing = std::path::Path::new(group.unwrap_or("/")).ancestors();
    let stated = enclosing
        .map(|group| read(&format!("/sys/fs/cgroup{}/memory.max", group.display())))
        .chain([
            read("/sys/fs/cgroup/memory/memory.limit_in_bytes"),
            env::var("MEM_LIMIT").ok(),
        ]);
    let stated = stated.flatten().filter_map(number);
    stated
        .chain(machine)
        .filter(|&bytes| bytes >= 2 << 20)
        .min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_as_people_write_them() {
        for text in ["1.5G", "1536M", "1536 mb", "1.5GiB", "1610612736"] {
            assert_eq!(text.parse(), Ok(Size(3 << 29)), "{text}");
        }
        assert_eq!(Size(3 << 29).to_string(), "1536M");
        for text in ["", "500", "-1G", "G", "nanG", "1e30T"] {
            assert!(text.parse::<Size>().is_err(), "{text}");
        }
    }

    #[test]
    fn times_are_seconds_unless_they_have_a_unit() {
        assert_eq!(parse_time("0.5"), Ok(Duration::from_millis(500)));
        assert_eq!(parse_time("10m"), Ok(Duration::from_secs(600)));
        for text in ["", "0", "-1", "inf", "soon"] {
            assert!(parse_time(text).is_err(), "{text}");
        }
    }
}
