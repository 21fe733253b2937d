#!/usr/bin/env bash
# The Fortran module's tests. They run under Valgrind, since its types must free themselves.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
needs_language fortran
needs valgrind
tests=$MEPTT_SOURCE/tests/bindings/fortran

for name in matrices polynomials terms odes scans trains; do
  cat "$tests/checks.f90" "$tests/$name.f90" >"$name.f90"
  compile fortran "$name.f90"
  ./program
  OPENBLAS_NUM_THREADS=1 valgrind --quiet --error-exitcode=1 --leak-check=full \
    --errors-for-leak-kinds=definite,indirect ./program emulated
done

cat >stops.f90 <<'FORTRAN'
use meptt
type(meptt_options) :: options
call options%set("count", -1)
end
FORTRAN
compile fortran stops.f90
./program 2>stderr && fail "a failure without stat must stop the program"
grep "meptt: option 'count'" stderr
