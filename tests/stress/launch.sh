#!/usr/bin/env bash
# usage: launch.sh NAME ARGS...
# Runs NAME.py of this folder.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
needs_flint
"$python" "$MEPTT_SOURCE/tests/stress/$1.py" "${@:2}"
