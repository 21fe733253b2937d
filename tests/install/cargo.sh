#!/usr/bin/env bash
# Where no library is installed, the crate compiles the source around it, or says why it cannot. The source
# here is a stand-in, whose build copies the library.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
needs cargo meson
mkdir -p repository/{bindings,src}
cp -r "$MEPTT_SOURCE"/{include,meson_options.txt} repository
tar -C "$MEPTT_SOURCE/bindings" --exclude=target -c rust | tar -x -C repository/bindings
crate=$scratch/repository/bindings/rust
cp "$MEPTT_SOURCE/tests/install/consumer/consumer.rs" .
export PKG_CONFIG_LIBDIR=$scratch
unset PKG_CONFIG_PATH LD_LIBRARY_PATH

printf "project('meptt')\nsubdir('src')\n" >repository/meson.build
echo "error('cannot find xtensor')" >repository/src/meson.build
run_program rust consumer.rs 2>stderr && fail "there is no library"
grep 'cannot find xtensor' stderr
grep PKG_CONFIG_PATH stderr

cat >repository/src/meson.build <<MESON
copy = ['cp', '$MEPTT_LIBRARY', '@OUTPUT@']
alias_target('library', custom_target(output: 'libmeptt.so', command: copy), custom_target(output: 'libmeptt.so.0', command: copy))
MESON
run_program rust consumer.rs
