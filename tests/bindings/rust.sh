#!/usr/bin/env bash
# The crate's tests, doc tests included.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
needs_language rust
cargo test --offline --manifest-path "$crate/Cargo.toml"
