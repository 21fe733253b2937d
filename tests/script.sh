# shellcheck shell=bash
# Sourced by the test scripts, to which Meson gives MEPTT_SOURCE and MEPTT_BUILD.
set -euo pipefail
# shellcheck source=tests/environment.sh
. "$MEPTT_SOURCE/tests/environment.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
# What the pkg-config files of a build that is not installed leave out.
includes=(-I"$MEPTT_SOURCE/include" -I"$MEPTT_BUILD/bindings/fortran")
crate=$MEPTT_SOURCE/bindings/rust
# Debian's Python modules serve its own interpreter, which may not be the first on the path.
python=${PYTHON:-$(PATH=/usr/bin:$PATH command -v python3 || echo python3)}
export PYTHONDONTWRITEBYTECODE=1 MPLBACKEND=Agg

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

needs_modules() {
  local module
  for module; do
    "$python" -c "import importlib.util as u; assert u.find_spec('$module')" 2>/dev/null ||
      skip "$python lacks $module"
  done
}

# Turns to the Python into which ./dev installs python-flint, if there is one.
needs_flint() {
  local tools=$MEPTT_SOURCE/build/python/bin/python
  if [[ -x $tools ]]; then python=$tools; fi
  needs_modules numpy scipy mpmath flint
}

# needs_language c|fortran|julia|matlab|python|rust
needs_language() {
  case $1 in
  c) needs cc ;;
  fortran) pkg-config --exists meptt-fortran-uninstalled || skip "the Fortran module is not built" ;;
  julia) needs julia ;;
  matlab)
    needs octave-cli
    [[ -f ${OCTAVE_PATH%%:*}/libmeptt.mex ]] || skip "the MEX file is not built"
    ;;
  python) needs_modules numpy scipy matplotlib tqdm ;;
  rust) needs cargo ;;
  esac
}

# unpacked_blas PATH: that file of the builds of OpenBLAS which ./dev test unpacks.
unpacked_blas() {
  compgen -G "$MEPTT_SOURCE/build/blas/usr/lib/*/$1" || skip "$1 is not unpacked" >&2
}

# compile c|fortran SOURCE: builds ./program as the documentation says, with warnings as errors.
compile() {
  local flags
  if [[ $1 == c ]]; then
    read -ra flags < <(pkg-config --cflags --libs meptt)
    cc -std=c99 -Wall -Werror "${includes[@]}" "$2" "${flags[@]}" -lm -o program
  else
    read -ra flags < <(pkg-config --cflags --libs meptt-fortran)
    "${FC:-gfortran}" -std=f2018 -fcheck=bounds "${includes[@]}" "$2" "${flags[@]}" -o program
  fi
}

# Makes the current folder a package whose programs, in src/bin, use the crate.
cargo_package() {
  mkdir -p src/bin
  cat >Cargo.toml <<TOML
[package]
name = "consumer"
version = "0.0.0"
edition = "2021"

[dependencies]
meptt = { path = "$crate" }
TOML
}

# run_program LANGUAGE SOURCE ARGS...
run_program() {
  local language=$1 source=$2 name
  shift 2
  case $language in
  c | fortran) compile "$language" "$source" && ./program "$@" ;;
  julia) julia --startup-file=no --depwarn=error "$source" "$@" ;;
  matlab) octave-cli --norc --no-history --quiet "$source" "$@" ;;
  python) "$python" -W error::UserWarning "$source" "$@" ;;
  rust)
    name=$(basename "$source" .rs)
    cargo_package
    cp "$source" src/bin/
    CARGO_TARGET_DIR=$scratch/target cargo run --quiet --offline --bin "$name" -- "$@"
    ;;
  esac
}

# columns FIRST LAST: those columns of the lines that are no comments, one number a line.
columns() { awk -v first="$1" -v last="$2" '!/^#/ { for (k = first; k <= last; ++k) print $k }'; }

# agree TOLERANCE: the files "found" and "expected" list the same numbers, to a relative tolerance.
agree() {
  paste found expected | awk -v tolerance="$1" '
    NF != 2 || $1 !~ /^-?[0-9]/ || ($1 - $2) ^ 2 > (tolerance * $2) ^ 2 {
      print "number " NR ", found and expected: " $0
      wrong = 1
    }
    END { exit wrong || NR == 0 }'
}

# Whether the input starts its lines with the 20 lowest tuples of the reference table.
is_ellipsoid() {
  columns 1 3 >found
  columns 4 6 <"$MEPTT_SOURCE/tests/reference/ellipsoid.txt" | sed -n 1,60p >expected
  agree 1e-8
}
