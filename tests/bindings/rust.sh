#!/usr/bin/env bash
# The crate's tests, doc tests included. Cargo must find the library without the loader's path.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
needs_language rust
unset LD_LIBRARY_PATH
cargo test --offline --manifest-path "$crate/Cargo.toml"
