#!/bin/sh
# Checks the MPI examples against their serial lists and the reference table.
# Usage: mpi.sh SPECTRUM DISPERSION PATHS
set -eu

if [ $# -ne 3 ]; then
  echo "usage: $0 SPECTRUM DISPERSION PATHS" >&2
  exit 2
fi
example=$1 dispersion=$2 paths=$3
reference=$(dirname "$0")/../reference/ellipsoid.txt
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export LC_ALL=C

if [ "$(id -u)" -eq 0 ]; then
  export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
fi

# run NAME RANKS ARGUMENTS...: on this machine alone, through shared memory.
run() {
  name=$1 ranks=$2
  shift 2
  mpirun -n "$ranks" --host "localhost:$ranks" --oversubscribe --bind-to none \
    --mca pml ob1 --mca btl self,vader --mca osc sm \
    --mca btl_vader_single_copy_mechanism none --mca oob_tcp_if_include lo \
    "$example" "$@" >"$work/$name.out"
  grep -v '^#' "$work/$name.out" >"$work/$name"
}

# same A B TOLERANCE: the same multi-indices in the same order, with the same tuples.
same() {
  paste "$work/$1" "$work/$2" | awk -v tolerance="$3" -v names="$1 and $2" '
    function abs(x) { return x < 0 ? -x : x }
    {
      differ = NF != 12
      for (j = 1; j <= 3; ++j)
        if (abs($j - $(j + 6)) > tolerance * abs($1) || $(j + 3) != $(j + 9)) differ = 1
      if (differ) { print names " differ in line " NR ": " $0; exit 1 }
    }
    END { if (NR == 0) { print names " are empty"; exit 1 } }'
}

awk '!/^#/ && $6 <= 100 { print $6, $5, $4, $1, $2, $3 }' "$reference" >"$work/table"
run serial 1 0 100 1
same serial table 1e-8

# With the same slices, the number of ranks changes no digit.
run sliced 1 0 100 7
run parallel 3 0 100 7
cmp "$work/sliced" "$work/parallel"
same parallel serial 1e-9

# More ranks than slices.
run idle 3 0 100 1
cmp "$work/idle" "$work/serial"

# The 40th eigenvalue is the edge between the second and the third of four slices.
lower=$(awk 'NR == 40 { printf "%.17g", 2 * $1 - 100 }' "$work/serial")
awk -v lower="$lower" '$1 >= lower + 0' "$work/serial" >"$work/expected"
run edge 3 "$lower" 100 4
same edge expected 1e-9
grep 'on edges: 1,' "$work/edge.out"

# The joined stretches of a scan have the branches of a single one.
example=$dispersion
run whole 1 20 1
run joined 3 20 4
grep 'joints: [1-9]' "$work/joined.out"
cut -d . -f 1-2 "$work/whole" >"$work/branches"
cut -d . -f 1-2 "$work/joined" | cmp - "$work/branches"

# Shares of the paths give the bits of one run, and all 6^3 eigenvalues with their claim.
example=$paths
run alone 1 3 6 1000
run shared 3 3 6 16
cmp "$work/alone" "$work/shared"
grep '216 eigenvalues, exhaustive, 216 proved' "$work/shared.out"
