# Functions that install what Lasker needs, for install/setup and tests/run.
# Source it from the root of the repository. Each does nothing if all is there already.
# shellcheck shell=bash

say() { printf '\n== %s\n' "$*"; }
have() { command -v "$1" >/dev/null 2>&1; }

apt_get() {
  local root=()
  [ "$(id -u)" = 0 ] || root=(sudo)
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=600 "$@"
}

apt_update_once() {
  [ -n "${apt_updated:-}" ] || apt_get update || echo "Going on with the package lists at hand." >&2
  apt_updated=1
}

apt_install() {
  local package missing=()
  for package; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
      missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing ${missing[*]}"
  apt_update_once
  apt_get install --no-install-recommends --no-remove "${missing[@]}" >/dev/null
}

install_build_tools() {
  if have apt-get; then
    apt_install build-essential m4 autoconf automake libtool libgmp-dev libmpfr-dev \
      ca-certificates curl python3 python3-venv
  elif have brew; then
    brew install --quiet m4 autoconf automake libtool gmp mpfr python
  else
    echo "Found neither apt-get nor brew. Going on, in the hope that a C compiler, make, m4," \
      "autoconf, automake, libtool, GMP, MPFR and Python 3 are installed." >&2
  fi
}

# Whether a version such as 1.96.0+dfsg1 is at least the workspace's rust-version.
rust_suffices() {
  local needed found
  needed=$(sed -n 's/^rust-version = "1\.\([0-9]*\).*/\1/p' Cargo.toml)
  found=$(sed -n 's/^1\.\([0-9]*\).*/\1/p' <<<"$1")
  [ "${found:-0}" -ge "$needed" ]
}

have_rust() { have cargo && rust_suffices "$(rustc --version 2>/dev/null | cut -d ' ' -f 2)"; }

# Debian keeps a recent Rust in rustc-web, Ubuntu in rustc-1.NN.
install_packaged_rust() {
  local package
  apt_update_once
  for package in rustc rustc-web $(apt-cache pkgnames rustc-1. | grep -E '^rustc-1\.[0-9]+$' | sort -rV); do
    if rust_suffices "$(LC_ALL=C apt-cache policy "$package" | sed -n 's/^ *Candidate: //p')" &&
      apt_install "$package" "${package/rustc/cargo}"; then
      PATH="/usr/lib/${package/rustc/rust}/bin:$PATH"
      have_rust && return
    fi
  done
  return 1
}

install_rust() {
  have_rust && return
  PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH"
  have_rust && return
  say "Rust is missing or too old"
  if have rustup; then
    rustup toolchain install stable --profile default --no-self-update
  elif have apt-get && install_packaged_rust; then
    return
  else
    curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path
  fi
  # For this run only: the user's default toolchain stays as it is.
  export RUSTUP_TOOLCHAIN=stable
  hash -r
  have_rust || { echo "Could not install Rust; see https://rustup.rs" >&2; return 1; }
}

# Installs a requirements file into .venv, or into $LASKER_VENV.
venv=${LASKER_VENV:-$PWD/.venv}
install_python_packages() {
  [ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
  "$venv/bin/pip" install --quiet --disable-pip-version-check --requirement "$1"
}

lasker_binary=${CARGO_TARGET_DIR:-$PWD/target}/release/lasker

# Runs a download while Cargo builds with the arguments after it.
build_during() {
  local download
  "$1" </dev/null &
  download=$!
  shift
  say "Building Lasker (the first build on a machine compiles FLINT, which takes minutes)"
  cargo build --release --locked "$@" || { wait; return 1; }
  wait "$download"
}
