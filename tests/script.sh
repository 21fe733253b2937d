# shellcheck shell=bash
# Sourced by the test scripts, to which Meson gives MEPTT_SOURCE and MEPTT_BUILD.
set -euo pipefail
# shellcheck source=tests/environment.sh
. "$MEPTT_SOURCE/tests/environment.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "$*" >&2
  exit 1
}

skip() {
  echo "skipped: $*"
  exit 77
}

needs() {
  local tool
  for tool; do command -v "$tool" >/dev/null || skip "$tool is missing"; done
}

# needs_language c|fortran|julia|rust
needs_language() {
  case $1 in
  c) needs cc ;;
  fortran) pkg-config --exists meptt-fortran-uninstalled || skip "the Fortran module is not built" ;;
  julia) needs julia ;;
  rust) needs cargo ;;
  esac
}

# compile c|fortran SOURCE: builds ./program as the documentation says, with warnings as errors.
compile() {
  local flags
  if [[ $1 == c ]]; then
    read -ra flags < <(pkg-config --cflags --libs meptt)
    cc -std=c99 -Wall -Werror "$2" "${flags[@]}" -lm -o program
  else
    read -ra flags < <(pkg-config --cflags --libs meptt-fortran)
    "${FC:-gfortran}" -std=f2018 -fcheck=bounds -I"$MEPTT_BUILD/bindings/fortran" "$2" "${flags[@]}" -o program
  fi
}

# cargo_package CRATE: makes the current folder a package whose programs, in src/bin, use the crate.
cargo_package() {
  mkdir -p src/bin
  cat >Cargo.toml <<TOML
[package]
name = "consumer"
version = "0.0.0"
edition = "2021"

[dependencies]
meptt = { path = "$1" }
TOML
}

# run_program LANGUAGE SOURCE ARGS...
run_program() {
  local language=$1 source=$2 name
  shift 2
  case $language in
  c | fortran) compile "$language" "$source" && ./program "$@" ;;
  julia) julia --startup-file=no --depwarn=error "$source" "$@" ;;
  rust)
    name=$(basename "$source" .rs)
    cargo_package "$MEPTT_SOURCE/bindings/rust"
    cp "$source" src/bin/
    CARGO_TARGET_DIR=$scratch/target cargo run --quiet --offline --bin "$name" -- "$@"
    ;;
  esac
}
