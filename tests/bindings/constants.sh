#!/usr/bin/env bash
# Prints each constant of the C headers with the value that the C compiler gives it.
set -euo pipefail
include=$(dirname "$0")/../../include
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
{
  printf '#include <meptt/meptt.h>\n#include <stdio.h>\nint main(void) {\n'
  cc -E -P "$include/meptt/meptt.h" | grep -ow 'MEPTT_[A-Z0-9_]*' | LC_ALL=C sort -u |
    sed 's/.*/printf("& %d\\n", &);/'
  echo '}'
} | cc -I"$include" -x c - -o "$scratch/constants"
"$scratch/constants"
