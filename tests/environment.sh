# shellcheck shell=bash
# Sourced: lets compilers, Julia, Cargo, Octave and Python use the library in MEPTT_BUILD and the
# bindings in MEPTT_SOURCE, without an installation.
export PKG_CONFIG_PATH=$MEPTT_BUILD/meson-uninstalled${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
export LD_LIBRARY_PATH=$MEPTT_BUILD/src:$MEPTT_BUILD/bindings/fortran/src${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
export MEPTT_LIBRARY=$MEPTT_BUILD/src/libmeptt.so
export JULIA_LOAD_PATH=$MEPTT_SOURCE/bindings/julia:@stdlib
export JULIA_DEPOT_PATH=$MEPTT_BUILD/julia-depot:
export OCTAVE_PATH=${MEPTT_MEX:-$MEPTT_BUILD/bindings/matlab}:$MEPTT_SOURCE/bindings/matlab:$MEPTT_SOURCE/bindings/matlab/multipareig
export PYTHONPATH=$MEPTT_SOURCE/bindings/python${PYTHONPATH:+:$PYTHONPATH}
export CARGO_TARGET_DIR=$MEPTT_BUILD/cargo
