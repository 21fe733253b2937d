# shellcheck shell=bash disable=SC2154
# Part of ./dev: finds what a command needs, and installs what is missing on Debian.

# Each entry is PACKAGE:PROBE. A probe is a command, a header, a pkg-config module or a runtime.
declare -A requirements=(
  [library]="g++:c++ meson:meson ninja-build:ninja pkg-config:pkg-config libopenblas-dev:openblas.pc
    liblapacke-dev:lapacke.pc libxtensor-dev:xtensor.pc
    libxtensor-blas-dev:xtensor-blas/xblas_config.hpp libsuitesparse-dev:suitesparse/klu.h"
  [doctest]="doctest-dev:doctest/doctest.h"
  [consumers]="gcc:gcc clang:clang cmake:cmake git:git xz-utils:xz binutils:nm valgrind:valgrind"
  [fortran]="gfortran:gfortran"
  [julia]=""
  [rust]="cargo:cargo rustc:rustc"
  [mpi]="libopenmpi-dev:mpicc openmpi-bin:mpirun"
  [linters]="git:git clang-format:clang-format clang-tidy:clang-tidy shellcheck:shellcheck
    rust-clippy:cargo-clippy rustfmt:cargo-fmt"
  [abigail]="abigail-tools:abidiff"
  [plots]="gnuplot-nox:gnuplot"
  [octave]="octave:octave"
)
# Without these, the tests that need them are skipped.
optional_groups=" fortran julia rust mpi "

# Toolchains that rustup or get-julia put outside the usual path.
PATH=$PATH:${CARGO_HOME:-${HOME:-}/.cargo}/bin:$root/build/julia

has() { command -v "$1" >/dev/null; }

is_present() {
  case $1 in
  *.pc) pkg-config --exists "${1%.pc}" 2>/dev/null ;;
  *.h | *.hpp)
    printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" | c++ -E -x c++ - &>/dev/null
    ;;
  *) has "$1" ;;
  esac
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_install() {
  has apt-get || return 1
  echo "dev: installing $*"
  as_root apt-get -qq update &&
    as_root env DEBIAN_FRONTEND=noninteractive \
      apt-get -qq -o DPkg::Lock::Timeout=300 install -y --no-install-recommends "$@"
}

get_julia() {
  has julia && return
  has apt-get || return 1
  echo "dev: unpacking Julia into build/julia"
  "$root/.ci/get-julia" "$root/build/julia" ||
    { as_root apt-get -qq update && "$root/.ci/get-julia" "$root/build/julia"; }
}

missing_packages() {
  local group entry
  for group; do
    for entry in ${requirements[$group]}; do
      is_present "${entry#*:}" || echo "${entry%%:*}"
    done
  done
}

# provide GROUP...: installs what it can, and fails if something is still missing.
provide() {
  local missing status=0
  mapfile -t missing < <(missing_packages "$@")
  if ((${#missing[@]})) && ! apt_install "${missing[@]}"; then
    echo "dev: please install these Debian packages, or their equivalents: ${missing[*]}"
    status=1
  fi
  if [[ " $* " == *" julia "* ]] && ! get_julia; then
    echo "dev: please install Julia 1.5 or later"
    status=1
  fi
  return $status
} >&2

need() { provide "$@" || exit 2; }

# want GROUP...: as need, but goes on without the optional groups.
want() {
  provide "$@" && return
  local group
  for group; do
    [[ $optional_groups == *" $group "* || -z $(missing_packages "$group") ]] || exit 2
  done
}
