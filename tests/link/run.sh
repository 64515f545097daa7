#!/usr/bin/env bash
# Flies the offboard example and the link against stand-ins on Cyclone DDS and eclipse-zenoh.
# Usage: tests/link/run.sh [TEST OR OPTION OF UNITTEST]... It needs PX4_CORPUS.
set -euo pipefail
cd "$(dirname "$0")/../.."
: "${PX4_CORPUS:?must hold the absolute path of the corpus}"

python=$(tests/support/venv.sh link/stand-ins)
CARGO_TARGET_DIR=$(realpath --canonicalize-missing "${CARGO_TARGET_DIR:-target/separate}")
export CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG=false
# With the tests, the dependencies have the features that `cargo test` has built already.
cargo build --quiet --locked --workspace --all-targets --manifest-path link/Cargo.toml
export PROGRAMS=$CARGO_TARGET_DIR/debug PYTHONPATH=tests/link/stand-ins PYTHONDONTWRITEBYTECODE=1

run() {
    tests/support/isolated.sh timeout --kill-after=5 400 "$python" -m unittest --verbose "$@"
}

if (($#)); then
    run "$@"
    exit
fi
# The flights mostly wait, so the two bridges run side by side, each in a network of its own.
log=$(mktemp)
trap 'rm -f "$log"' EXIT
run test_flights.Zenoh >"$log" 2>&1 &
status=0
run test_flights.Dds test_stand_in || status=$?
wait $! || status=$?
cat "$log"
exit "$status"
