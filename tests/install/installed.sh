#!/usr/bin/env bash
# usage: installed.sh LANGUAGE
# Installs into a scratch prefix, and builds and runs a consumer that sees nothing but that prefix.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
language=$1
needs_language "$language"
cp -r "$MEPTT_SOURCE"/tests/install/consumer/* .

# Meson logs each installation to one file of the build.
flock "$MEPTT_BUILD/install.lock" meson install -C "$MEPTT_BUILD" --no-rebuild --quiet --destdir "$scratch/root"
libdir=$(dirname "$(find "$scratch/root" -name libmeptt.so)")
prefix=$(dirname "$(find "$scratch/root" -type d -name include)")
sed -i "s|^prefix=.*|prefix=$prefix|" "$libdir"/pkgconfig/*.pc
export PKG_CONFIG_PATH=$libdir/pkgconfig LD_LIBRARY_PATH=$libdir
unset MEPTT_LIBRARY
includes=()

# with_cmake LANGUAGE SOURCE TARGET
with_cmake() {
  needs cmake
  cmake -S . -B cmake -G Ninja -DCMAKE_PREFIX_PATH="$prefix" -DLANGUAGE="$1" -DSOURCE="$2" -DLIBRARY="$3"
  cmake --build cmake
  env -u LD_LIBRARY_PATH cmake/consumer
}

case $language in
c)
  run_program c consumer.c
  with_cmake C consumer.c meptt::meptt
  ;;
fortran)
  run_program fortran consumer.f90
  with_cmake Fortran consumer.f90 meptt::fortran
  ;;
julia)
  cp -r "$MEPTT_SOURCE/bindings/julia" MEPTT
  JULIA_LOAD_PATH=$scratch:@stdlib JULIA_DEPOT_PATH=$scratch/depot: run_program julia consumer.jl
  ;;
rust)
  cp -r "$MEPTT_SOURCE/bindings/rust" meptt
  crate=$scratch/meptt
  run_program rust consumer.rs
  ;;
esac
