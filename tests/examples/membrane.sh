#!/usr/bin/env bash
# The even modes of the 2 x 1 ellipse against the reference table, and a near circle against the zeros
# of the Bessel functions (Abramowitz and Stegun, table 9.5).
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
membrane=$MEPTT_BUILD/examples/membrane
"$membrane" 2 1 12 modes.svg | awk '$2 == "even" && $3 == "even"' | columns 1 1 >found
(($(wc -l <found) >= 4)) || fail "too few even modes"
awk '!/^#/ { printf "%.12f\n", 2 * sqrt($4 / 3) }' "$MEPTT_SOURCE/tests/reference/mathieu.txt" |
  sed -n "1,$(wc -l <found)p" >expected
agree 1e-8
grep -q '</svg>' modes.svg

# The frequencies differ from the circle's by less than the axes differ from its radius.
"$membrane" 1.0001 1 6 | columns 1 1 >found
printf '%s\n' 2.40482556 3.83170597 3.83170597 5.13562230 5.13562230 5.52007811 >expected
agree 1e-4
