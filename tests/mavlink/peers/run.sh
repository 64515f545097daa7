#!/usr/bin/env bash
# pymavlink and MAVSDK, each as ground station against our receiver and as vehicle against our sender.
# Usage: tests/mavlink/peers/run.sh
set -euo pipefail
cd "$(dirname "$0")/../../.."

python=$(tests/support/venv.sh mavlink/peers)
# This builds our end too. A smaller choice would build its dependencies again, with other features.
cargo test --quiet --locked --workspace --no-run
OUR_END=$(realpath "${CARGO_TARGET_DIR:-target}/debug/our-end")
export OUR_END PYTHONDONTWRITEBYTECODE=1
tests/support/isolated.sh timeout --kill-after=5 100 \
    "$python" -m unittest discover --verbose --start-directory tests/mavlink/peers
