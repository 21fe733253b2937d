#!/usr/bin/env bash
# A folder of src/ includes only from the layers below its own, and only verify/ grants a claim.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
layers='capi gallery ode,scan solve methods verify linearize mep tt linalg support'

# offences FOLDER: one line for each, with its place.
offences() (
  cd "$1"
  find . -name '*.[ch]pp' -exec awk -v layers="$layers" '
    function report(what) { print FILENAME ":" FNR ": " what }
    BEGIN {
      for (k = split(layers, rows, " "); k > 0; --k)
        for (j = split(rows[k], names, ","); j > 0; --j) depth[names[j]] = k
      depth["meptt"] = 1.5 # The public headers.
    }
    FNR == 1 {
      split(FILENAME, path, "/")
      own = path[2]
      if (!(own in depth)) report("its folder has no layer")
    }
    /^#include "/ {
      split($2, path, /["\/]/)
      if (path[2] != own && !(path[2] in depth && depth[path[2]] > depth[own]))
        report("includes " $2 ", which is not below " own)
    }
    (own != "verify" || FILENAME ~ /hpp$/) && /#include "verify\/grant.hpp"/ {
      report("can grant a claim outside verify")
    }' {} +
)

mkdir -p bad/{methods,ode,other}
echo '#include "solve/solve.hpp"' >bad/methods/upward.cpp
echo '#include "scan/scan.hpp"' >bad/ode/sideways.cpp
echo '#include "verify/grant.hpp"' >bad/methods/claim.cpp
echo 'int x;' >bad/other/stray.cpp
(($(offences bad | wc -l) == 4)) || fail "the check misses a planted offence"

found=$(offences "$MEPTT_SOURCE/src")
[[ -z $found ]] || fail "$found"
