#!/usr/bin/env bash
# The electronic energy at 2 bohr, reached by warm starts.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
"$MEPTT_BUILD/examples/h2plus" | awk '$1 == 2' | columns 2 2 >found
echo -1.1026342145 >expected
agree 1e-9
