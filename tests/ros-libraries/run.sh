#!/usr/bin/env bash
# Sends a message through each of roslibrust, ros2-client and hiroz.
# `.ci/run` tests the first two with the link. It leaves out hiroz, which takes minutes to build.
set -euo pipefail
cd "$(dirname "$0")/../.."

CARGO_TARGET_DIR=$(realpath --canonicalize-missing "${CARGO_TARGET_DIR:-target/separate}")
export CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG=false
options=(--locked --manifest-path tests/ros-libraries/Cargo.toml --all-features)
cargo test --quiet "${options[@]}" --no-run
tests/support/isolated.sh cargo test "${options[@]}"
