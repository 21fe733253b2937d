#!/usr/bin/env bash
# Each eigenvalue is a sum of three values 2 - 2 cos(k pi / 7). Every copy must be there.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
"$MEPTT_BUILD/examples/laplace" 3 6 10 | columns 1 1 >found
awk 'function value(k) { return 2 - 2 * cos(k * atan2(0, -1) / 7) }
  BEGIN {
    for (i = 1; i <= 6; ++i) for (j = 1; j <= 6; ++j) for (k = 1; k <= 6; ++k)
      printf "%.15f\n", value(i) + value(j) + value(k)
  }' | LC_ALL=C sort -n | sed -n 1,10p >expected
agree 1e-9
