#!/usr/bin/env bash
# The Julia package's tests, and its advice when the library is not to be found.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
needs_language julia
tests=$MEPTT_SOURCE/bindings/julia/test
# Nearly all of the time would go to optimising the tests.
julia --startup-file=no --depwarn=error --optimize=0 --threads=4 "$tests/runtests.jl"
julia --startup-file=no --depwarn=error --optimize=0 --threads=1 "$tests/hosting.jl"

echo 'using MEPTT; MEPTT.version()' >version.jl
(unset MEPTT_LIBRARY && run_program julia version.jl) || fail "the loader's path must be enough"
MEPTT_LIBRARY=$scratch/none.so run_program julia version.jl 2>stderr && fail "there is no such library"
grep MEPTT_LIBRARY stderr
