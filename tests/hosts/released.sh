#!/usr/bin/env bash
# usage: released.sh VERSION LANGUAGE
# What was written against a released version still works with today's library and bindings.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
version=$1 language=$2
declare -A commits=([0.1]=8c2b1f0 [0.2]=43ad480)
release=${commits[$version]}
needs git
needs_language "$language"
git -C "$MEPTT_SOURCE" cat-file -e "$release^{commit}" 2>/dev/null || skip "the history lacks the release"
mkdir old
git -C "$MEPTT_SOURCE" archive "$release" | tar -x -C old

case $language in
c)
  # With the released headers, as a program that was compiled then.
  includes=(-I"$scratch/old/include")
  calls=(ellipsoid h2plus hotelling "laplace 10 20 3" "membrane 2 1 5")
  [[ $version == 0.1 ]] || calls+=(arma critical_delays dispersion ringdown zero_group_velocity)
  for call in "${calls[@]}"; do
    read -ra words <<<"$call"
    run_program c "old/examples/${words[0]}.c" "${words[@]:1}" >output
    [[ -s output ]] || fail "$call printed nothing"
  done
  ;;
fortran)
  for file in old/tests/bindings/fortran/*.f90; do
    [[ $file != */checks.f90 ]] || continue
    cat old/tests/bindings/fortran/checks.f90 "$file" >test.f90
    run_program fortran test.f90
  done
  run_program fortran old/examples/ellipsoid.f90
  ;;
julia)
  # Nearly all of the time would go to compiling the tests.
  julia --startup-file=no --depwarn=error --optimize=0 --compile=min \
    -e 'include("old/bindings/julia/test/runtests.jl"); include("old/examples/ellipsoid.jl")'
  ;;
matlab)
  echo "addpath('$scratch/old/bindings/matlab/test'); run_tests();" >all_tests.m
  run_program matlab all_tests.m
  run_program matlab old/examples/ellipsoid_modes.m
  ;;
python)
  needs_modules pytest
  # One case demands that a single pencil be refused unless its matrices come in lists.
  "$python" -m pytest -q -p no:cacheprovider -W error::UserWarning old/bindings/python/tests \
    -k 'not (test_errors and write)'
  run_program python old/examples/ellipsoid.py
  ;;
rust)
  cp -r "$crate"/{src,build.rs,Cargo.toml,Cargo.lock} old/bindings/rust/
  CARGO_TARGET_DIR=$scratch/target cargo test --offline --manifest-path old/bindings/rust/Cargo.toml --tests --examples
  ;;
esac
