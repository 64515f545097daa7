#!/usr/bin/env bash
# Real logs: the reader and `uorbgen log` against pyulog and rosbags, and `uorbgen match` against
# the firmware that wrote one.
# Usage: tests/logs/peers/run.sh. It needs PX4_CORPUS.
set -euo pipefail
cd "$(dirname "$0")/../../.."
px4=${PX4_CORPUS:?set it to the absolute path of the corpus}/px4

python=$(tests/support/venv.sh logs/peers)
export PYULOG_VALUES=$PWD/target/pyulog-values
"$python" tests/logs/peers/values.py "$PYULOG_VALUES" "$px4"/logs/*.ulg
cargo test --locked --workspace --features log-tests/corpus --test pyulog -- --nocapture

cargo build --quiet --locked
UORBGEN=$(realpath "${CARGO_TARGET_DIR:-target}/debug/uorbgen") PYTHONDONTWRITEBYTECODE=1 \
    "$python" -m unittest discover --verbose --start-directory tests/logs/peers

# 35 formats of main are the same as text, but `position_setpoint_triplet` nests one that is not.
ranking=$(cargo run --quiet --locked -- match "$px4/logs/sample_px4_events.ulg" "$px4"/{main,flight})
diff <(echo "$ranking") - <<END
65 of 65 topics identical  $px4/flight
34 of 65 topics identical  $px4/main
END
