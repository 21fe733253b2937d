#!/usr/bin/env bash
# usage: ellipsoid.sh LANGUAGE [EMULATOR...]
# The 20 lowest tuples against the reference table.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
needs_language "$1"
case $1 in
c) "${@:2}" "$MEPTT_BUILD/examples/ellipsoid" ;;
fortran) "$MEPTT_BUILD/examples/ellipsoid_fortran" ;;
julia) run_program julia "$MEPTT_SOURCE/examples/ellipsoid.jl" ;;
matlab) run_program matlab "$MEPTT_SOURCE/examples/ellipsoid_modes.m" ;;
python) run_program python "$MEPTT_SOURCE/examples/ellipsoid.py" ;;
rust) run_program rust "$MEPTT_SOURCE/examples/ellipsoid.rs" ;;
esac | is_ellipsoid
