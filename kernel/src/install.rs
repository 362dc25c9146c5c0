//! `lasker install` and `lasker uninstall`: the kernelspec, written without Python.

use crate::about;
use crate::limits::Limits;
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// A file of the kernelspec that the wheel ships.
macro_rules! shipped {
    ($name:literal) => {
        (
            $name,
            include_bytes!(concat!(
                "../../install/wheel/data/share/jupyter/kernels/lasker/",
                $name
            )),
        )
    };
}

const SPEC: (&str, &[u8]) = shipped!("kernel.json");
const LOGOS: [(&str, &[u8]); 3] = [
    shipped!("logo-32x32.png"),
    shipped!("logo-64x64.png"),
    shipped!("logo-svg.svg"),
];

#[derive(clap::Args)]
pub(crate) struct Location {
    /// For this user, in JUPYTER_DATA_DIR if that is set (the default)
    #[arg(long, conflicts_with_all = ["sys_prefix", "prefix"])]
    user: bool,
    /// In the active virtual or conda environment, or beside the jupyter on PATH
    #[arg(long, conflicts_with = "prefix")]
    sys_prefix: bool,
    /// Under DIR/share/jupyter; /usr/local serves all users
    #[arg(long, value_name = "DIR")]
    prefix: Option<PathBuf>,
    /// The kernelspec's name, to have several with different limits
    #[arg(long, default_value = "lasker", value_parser = parse_name)]
    name: String,
}

fn parse_name(name: &str) -> Result<String, &'static str> {
    let allowed = |c: char| c.is_ascii_alphanumeric() || "._-".contains(c);
    match name.starts_with(char::is_alphanumeric) && name.chars().all(allowed) {
        true => Ok(name.to_ascii_lowercase()),
        false => Err("expected letters and digits, with any of . _ - after the first"),
    }
}

pub(crate) fn env_path(name: &str) -> Option<PathBuf> {
    Some(env::var_os(name).filter(|value| !value.is_empty())?.into())
}

impl Location {
    fn folder(&self) -> io::Result<PathBuf> {
        let data = match &self.prefix {
            Some(prefix) => Some(prefix.join("share/jupyter")),
            None if self.sys_prefix => python_prefix().map(|prefix| prefix.join("share/jupyter")),
            None => user_data(),
        };
        let missing = match self.sys_prefix {
            true => "found no Python environment; activate one, or give --prefix",
            false => "found no home folder; set JUPYTER_DATA_DIR, or give --prefix",
        };
        let data = data.ok_or_else(|| io::Error::other(missing))?;
        Ok(data.join("kernels").join(&self.name))
    }
}

fn user_data() -> Option<PathBuf> {
    env_path("JUPYTER_DATA_DIR").or_else(|| {
        if cfg!(target_os = "macos") {
            return Some(env::home_dir()?.join("Library/Jupyter"));
        }
        let shared = env_path("XDG_DATA_HOME");
        let shared = shared.or_else(|| Some(env::home_dir()?.join(".local/share")))?;
        Some(shared.join("jupyter"))
    })
}

/// What Python would call `sys.prefix`.
fn python_prefix() -> Option<PathBuf> {
    let prefix_of = |program: PathBuf| Some(program.parent()?.parent()?.to_owned());
    let around_us =
        || prefix_of(env::current_exe().ok()?).filter(|prefix| prefix.join("pyvenv.cfg").is_file());
    let around_jupyter = || {
        let path = env::var_os("PATH")?;
        let mut programs = env::split_paths(&path).map(|folder| folder.join("jupyter"));
        prefix_of(programs.find_map(|program| program.canonicalize().ok())?)
    };
    (env_path("VIRTUAL_ENV").or_else(|| env_path("CONDA_PREFIX")))
        .or_else(around_us)
        .or_else(around_jupyter)
}

pub(crate) fn install(location: &Location, display_name: &str, limits: &Limits) -> io::Result<()> {
    let folder = location.folder()?;
    let program = (env::current_exe()?.into_os_string().into_string())
        .map_err(|_| io::Error::other("the path of this program is not valid Unicode"))?;
    let mut argv = vec![program, "kernel".into()];
    argv.extend(limits.flags());
    argv.extend(["-f".into(), "{connection_file}".into()]);
    let mut spec: Value = serde_json::from_slice(SPEC.1)?;
    spec["argv"] = json!(argv);
    spec["display_name"] = json!(display_name);

    let write = || {
        fs::create_dir_all(&folder)?;
        (LOGOS.iter()).try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes))?;
        fs::write(folder.join(SPEC.0), format!("{spec:#}\n"))
    };
    write().map_err(|error| about(folder.display(), error))?;
    writeln!(io::stdout(), "Installed the kernel in {}", folder.display())
}

pub(crate) fn uninstall(location: &Location) -> io::Result<()> {
    let folder = location.folder()?;
    match is_ours(&folder) {
        true => fs::remove_dir_all(&folder),
        false => Err(io::Error::other("no Lasker kernel is installed here")),
    }
    .map_err(|error| about(folder.display(), error))?;
    writeln!(io::stdout(), "Removed {}", folder.display())
}

fn is_ours(folder: &Path) -> bool {
    let spec = fs::read(folder.join(SPEC.0)).unwrap_or_default();
    serde_json::from_slice::<Value>(&spec).is_ok_and(|spec| spec["language"] == "lasker")
}
