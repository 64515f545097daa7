#!/usr/bin/env bash
# Flies both offboard examples against stand-in vehicles on Cyclone DDS and eclipse-zenoh.
# Usage: tests/peers/bridges.sh [OPTION OF UNITTEST]... It needs PX4_CORPUS.
set -euo pipefail
cd "$(dirname "$0")/../.."
: "${PX4_CORPUS:?must hold the absolute path of the corpus}"

python=$(tests/peers/venv.sh bridges)
CARGO_TARGET_DIR=$(realpath --canonicalize-missing "${CARGO_TARGET_DIR:-target/separate}")
export CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG=false
for example in examples/offboard-{dds,zenoh}; do
    cargo build --quiet --locked --manifest-path "$example/Cargo.toml"
done
export EXAMPLES=$CARGO_TARGET_DIR/debug PYTHONDONTWRITEBYTECODE=1
tests/peers/isolated.sh timeout --kill-after=5 400 \
    "$python" -m unittest discover --verbose --start-directory tests/peers/bridges "$@"
