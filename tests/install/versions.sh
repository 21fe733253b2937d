#!/usr/bin/env bash
# usage: versions.sh VERSION
# Each package has the library's version.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
for file in CITATION.cff fpm.toml bindings/julia/Project.toml bindings/rust/Cargo.toml \
  packaging/conda/recipe.yaml packaging/octave/DESCRIPTION; do
  found=$(sed -nE 's/^ *[Vv]ersion *[:=] *"?([0-9.]+)"?$/\1/p' "$MEPTT_SOURCE/$file")
  [[ $found == "$1" ]] || fail "$file has version $found, and the library $1"
done
