#!/usr/bin/env bash
# pymavlink and MAVSDK, each as ground station against our receiver and as vehicle against our sender.
# Usage: tests/peers/mavlink.sh
set -euo pipefail
cd "$(dirname "$0")/../.."

python=$(tests/peers/venv.sh mavlink)
cargo build --quiet --locked -p protocol-tests
OUR_END=$(realpath "${CARGO_TARGET_DIR:-target}/debug/our-end")
export OUR_END PYTHONDONTWRITEBYTECODE=1
tests/peers/isolated.sh timeout --kill-after=5 100 \
    "$python" -m unittest discover --verbose --start-directory tests/peers/mavlink
