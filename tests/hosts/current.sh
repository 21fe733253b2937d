#!/usr/bin/env bash
# usage: current.sh julia|matlab
# A binding's tests and its ellipsoid under conda-forge's Julia or Octave, which ./dev test installs.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
host=$MEPTT_SOURCE/build/conda/${1/matlab/octave}
[[ -f $host/dev-packages ]] || skip "there is no $host, for which ./dev test needs micromamba"
mkdir bin
if [[ $1 == julia ]]; then
  ln -s "$host/bin/julia" bin
else
  needs make
  ln -s "$host"/bin/{octave-cli,octave-config,mkoctfile} bin
  export OCTAVE_HOME=$host
fi
PATH=$scratch/bin:$PATH

if [[ $1 == matlab ]]; then
  # Each Octave needs its own MEX file. It is compiled as by "pkg install", but for speed unoptimised.
  "$MEPTT_SOURCE/packaging/octave/pack" package.tar.gz
  tar -xf package.tar.gz
  CXXFLAGS=-O0 make -C meptt/src libdir="$MEPTT_BUILD/src"
  export MEPTT_MEX=$scratch/meptt/src
fi
"$MEPTT_SOURCE/tests/bindings/$1.sh"
"$MEPTT_SOURCE/tests/examples/ellipsoid.sh" "$1"
