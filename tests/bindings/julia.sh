#!/usr/bin/env bash
# The Julia package's tests, and its advice when the library is not to be found.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
needs_language julia
run_program julia "$MEPTT_SOURCE/bindings/julia/test/runtests.jl"

echo 'using MEPTT; MEPTT.version()' >version.jl
(unset MEPTT_LIBRARY && run_program julia version.jl) || fail "the loader's path must be enough"
MEPTT_LIBRARY=$scratch/none.so run_program julia version.jl 2>stderr && fail "there is no such library"
grep MEPTT_LIBRARY stderr
