//! Links GMP and MPFR statically where their archives are installed. The program then starts
//! faster, and a wheel needs no library beside it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    if env::var_os("HOST") != env::var_os("TARGET") {
        return;
    }
    // The linker takes each library from the first folder that has it, in either form.
    for archive in ["libgmp.a", "libmpfr.a"] {
        let query = format!("-print-file-name={archive}");
        if let Ok(found) = Command::new("cc").arg(query).output()
            && let Ok(path) = str::from_utf8(&found.stdout).map(str::trim)
            && Path::new(path).is_absolute()
        {
            fs::copy(path, folder.join(archive)).expect("the archive can be copied");
        }
    }
    println!("cargo::rustc-link-search=native={}", folder.display());
}
