# shellcheck shell=bash disable=SC2154
# Part of ./dev: finds what a command needs, and installs what is missing on Debian.

# Each entry is PACKAGE:PROBE. A probe is a command, a header, a pkg-config module or a
# Python module.
declare -A requirements=(
  [library]="g++:c++ meson:meson ninja-build:ninja pkg-config:pkg-config libopenblas-dev:openblas.pc
    liblapacke-dev:lapacke.pc libxtensor-dev:xtensor.pc
    libxtensor-blas-dev:xtensor-blas/xblas_config.hpp"
  [klu]="libsuitesparse-dev:suitesparse/klu.h libmumps-seq-dev:mumps_seq/mpi.h
    libscotch-dev:scotch/scotch.h gfortran:gfortran"
  [doctest]="doctest-dev:doctest/doctest.h"
  [consumers]="gcc:gcc clang:clang cmake:cmake git:git xz-utils:xz binutils:nm valgrind:valgrind
    libc++-dev:libc++ libc++abi-dev:libc++"
  [fortran]="gfortran:gfortran"
  [julia]=""
  [rust]="cargo:cargo rustc:rustc"
  [mpi]="libopenmpi-dev:mpi.h openmpi-bin:mpirun"
  [linters]="git:git clang-format:clang-format clang-tidy:clang-tidy shellcheck:shellcheck
    rust-clippy:cargo-clippy rustfmt:cargo-fmt"
  [abigail]="abigail-tools:abidiff"
  [scipy]="python3-scipy:scipy.py python3-mpmath:mpmath.py"
  [numpy]="python3-numpy:numpy.py"
  [python]="python3-scipy:scipy.py python3-matplotlib:matplotlib.py python3-tqdm:tqdm.py
    python3-pytest:pytest.py"
  [venv]="python3-venv:ensurepip.py"
  [plots]="gnuplot-nox:gnuplot"
  [octave]="octave:octave-cli octave-dev:mkoctfile make:make"
  [qemu]="qemu-user:qemu-aarch64"
)

# The environments from conda-forge. The sysroot sets the oldest glibc that a release runs on.
declare -A environments=(
  [julia]="julia"
  [octave]="octave"
  [rattler]="rattler-build"
  [fpm]="fpm"
  [portable]="gxx_linux-64=14 gfortran_linux-64=14 sysroot_linux-64=2.28 openblas=*=*pthreads*
    xtensor xtensor-blas patchelf"
  [aarch64]="gxx_linux-aarch64 xtensor xtensor-blas"
  [aarch64-blas]="openblas"
)

# Toolchains that rustup or get-julia put outside the usual path.
PATH=$PATH:${CARGO_HOME:-${HOME:-}/.cargo}/bin:$root/build/julia

has() { command -v "$1" >/dev/null; }

# Debian's Python modules serve its own interpreter, which may not be the first on the path.
python=${PYTHON:-$(PATH=/usr/bin:$PATH command -v python3 || echo python3)}

is_present() {
  case $1 in
  *.pc) pkg-config --exists "${1%.pc}" 2>/dev/null ;;
  *.py) "$python" -c "import ${1%.py}" 2>/dev/null ;;
  # Octave brings an mpicc that has no headers.
  mpi.h) echo '#include <mpi.h>' | mpicc -E -x c - &>/dev/null ;;
  libc++) echo 'int main() {}' | clang++ -stdlib=libc++ -include string -x c++ - -o /dev/null &>/dev/null ;;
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

# Other builds of OpenBLAS, for the tests. Installing them could replace the system's.
unpack_blas_builds() {
  local folder=$root/build/blas package
  local packages=(libopenblas0-serial libopenblas0-openmp libopenblas64-0-serial)
  [[ ! -d $folder ]] && has apt-get || return 0
  mkdir -p "$folder.new"
  (cd "$folder.new" && { apt-get -qq download "${packages[@]}" ||
    { as_root apt-get -qq update && apt-get -qq download "${packages[@]}"; }; }) || return 0
  for package in "$folder.new"/*.deb; do dpkg -x "$package" "$folder.new"; done
  mv "$folder.new" "$folder"
} >&2

# python_tools PACKAGE...: installs them from PyPI into build/python, which also sees the system's.
python_tools() {
  local tools=$root/build/python
  need venv
  [[ -x $tools/bin/pip ]] || "$python" -m venv --system-site-packages "$tools"
  "$tools/bin/pip" install --quiet --disable-pip-version-check "$@"
} >&2

# conda_environment NAME [ARGS...]: makes build/conda/NAME, unless it is there with the same packages.
conda_environment() {
  local prefix=$root/build/conda/$1 wanted=${environments[$1]} packages
  [[ -f $prefix/dev-packages && $(<"$prefix/dev-packages") == "$wanted" ]] && return
  read -rd "" -a packages <<<"$wanted" || true
  has micromamba || { echo "dev: please install micromamba, to get ${packages[*]}" && return 1; }
  echo "dev: installing ${packages[*]} into build/conda/$1"
  rm -rf "$prefix"
  mkdir -p "${prefix%/*}"
  micromamba create --yes --prefix "$prefix" --override-channels --channel conda-forge "${@:2}" \
    "${packages[@]}" &>"$prefix.log" || { tail "$prefix.log" && return 1; }
  echo "$wanted" >"$prefix/dev-packages"
} >&2

missing_packages() {
  local group entry
  for group; do
    for entry in ${requirements[$group]}; do
      is_present "${entry#*:}" || echo "${entry%%:*}"
    done
  done
}

# need GROUP... [-- OPTIONAL_GROUP...]: installs what is missing. It names what it cannot install,
# and gives up unless that is optional.
need() {
  local groups=() missing group
  for group; do [[ $group == -- ]] || groups+=("$group"); done
  mapfile -t missing < <(missing_packages "${groups[@]}")
  if ((${#missing[@]})) && ! apt_install "${missing[@]}"; then
    echo "dev: please install these Debian packages, or their equivalents: ${missing[*]}"
  fi
  if [[ " $* " == *" julia "* ]] && ! get_julia; then
    echo "dev: please install Julia 1.5 or later"
  fi
  for group; do
    [[ $group == -- ]] && break
    [[ -z $(missing_packages "$group") ]] || exit 2
    [[ $group != julia ]] || has julia || exit 2
  done
} >&2
