#!/usr/bin/env bash
# How the Julia package comes by its library after Pkg.add: compiled from the right commit, installed, or
# as an artifact. The repository here has a stand-in for the source, whose build copies the library.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
needs julia git meson cc
library=$MEPTT_LIBRARY
unset MEPTT_LIBRARY LD_LIBRARY_PATH PKG_CONFIG_PATH JULIA_LOAD_PATH CONDA_PREFIX
export JULIA_DEPOT_PATH=$scratch/depot: JULIA_PROJECT=$scratch/project JULIA_PKG_SERVER='' JULIA_PKG_OFFLINE=true \
  JULIA_PKG_PRECOMPILE_AUTO=0

# Pkg would fetch a registry if it had none.
mkdir -p depot/registries/Empty project repository/{bindings,src} installed old
cat >depot/registries/Empty/Registry.toml <<TOML
name = "Empty"
uuid = "0e0e0e0e-0000-4000-8000-000000000000"
repo = ""
[packages]
TOML
cp "$library" installed/libmeptt.so.0
echo 'const char *meptt_version(void) { return "0.0.1"; }' | cc -shared -fPIC -x c - -o old/libmeptt.so.0

cp -r "$MEPTT_SOURCE/bindings/julia" repository/bindings/
cp "$MEPTT_SOURCE/meson_options.txt" repository/
printf "project('meptt')\nsubdir('src')\n" >repository/meson.build
cat >repository/src/meson.build <<MESON
alias_target('library', custom_target(output: 'libmeptt.so.0', command: ['cp', '$library', '@OUTPUT@']))
MESON
git -C repository init --quiet --initial-branch=main
git -C repository add .
git -C repository -c user.name=test -c user.email=test@example.org commit --quiet -m "A stand-in"

julia --startup-file=no --optimize=0 --compile=min "$MEPTT_SOURCE/bindings/julia/test/installing.jl"
