#!/usr/bin/env bash
# Builds the programs for a Cortex-M4, and prints the folder that holds them.
# Usage: tests/bare-metal/build.sh [OPTION OF CARGO]...
# It needs PX4_CORPUS, and Debian's rustc-web, cargo-web, rust-web-src and lld-22.
set -euo pipefail
cd "$(dirname "$0")"
readonly TARGET=thumbv7em-none-eabihf
CARGO_TARGET_DIR=$(realpath --canonicalize-missing ../../target/bare-metal)
# The sources of `core` come with Debian's compiler, which builds them on an unstable flag.
export CARGO_TARGET_DIR RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
export CARGO_TARGET_THUMBV7EM_NONE_EABIHF_LINKER=ld.lld-22

/usr/bin/cargo build --quiet --locked --release -Zbuild-std=core --target "$TARGET" "$@"
echo "$CARGO_TARGET_DIR/$TARGET/release"
