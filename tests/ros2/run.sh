#!/usr/bin/env bash
# Installs ROS 2 Jazzy below target/, builds px4_msgs from msg/ and srv/, and has rclpy exchange
# topics and a service call with our bindings.
# Usage: tests/ros2/run.sh. It needs python3.12 with its headers, make and a C++ compiler.
set -euo pipefail
cd "$(dirname "$0")/../.."

python=$(PYTHON=python3.12 tests/support/venv.sh ros2)
ros=$(dirname "$(dirname "$python")")
export PX4_MSGS=$ros/px4_msgs/install PYTHONDONTWRITEBYTECODE=1
export PATH=$ros/bin:$PATH AMENT_PREFIX_PATH=$PX4_MSGS:$ros

cmake -S tests/ros2/px4_msgs -B "$ros/px4_msgs/build" --log-level=WARNING -Wno-dev \
    -DREPOSITORY="$PWD" -DCMAKE_PREFIX_PATH="$ros" -DCMAKE_INSTALL_PREFIX="$PX4_MSGS" \
    -DPython3_EXECUTABLE="$python"
cmake --build "$ros/px4_msgs/build" --target install --parallel 2 >/dev/null

CARGO_TARGET_DIR=$(realpath --canonicalize-missing "${CARGO_TARGET_DIR:-target/separate}")
export CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG=false
cargo build --quiet --locked --manifest-path tests/ros2/Cargo.toml

export PEER=$CARGO_TARGET_DIR/debug/ros2-peer RMW_IMPLEMENTATION=rmw_fastrtps_cpp ROS_DOMAIN_ID=0
export PYTHONPATH=$PX4_MSGS/lib/python3.12/site-packages ROS_LOG_DIR=$ros/log
export LD_LIBRARY_PATH=$PX4_MSGS/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
tests/support/isolated.sh timeout --kill-after=5 100 \
    "$python" -m unittest discover --verbose --start-directory tests/ros2
