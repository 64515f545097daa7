#!/usr/bin/env bash
# Flies the examples on PX4's own simulator, checks its firmware, and calls its command service.
# Usage: PX4_BUILD=FOLDER XRCE_AGENT=PROGRAM tests/px4-simulator/run.sh [OPTION OF UNITTEST]...
# docs/testing.md says what the two must be. Keep the machine quiet, or the simulated sensors time out.
set -euo pipefail

fail() {
    echo "px4-simulator: $*" >&2
    exit 2
}

[[ ${PX4_BUILD:-} ]] || fail "set PX4_BUILD to a build of PX4's simulator: the folder with bin/px4 and etc/"
[[ ${XRCE_AGENT:-} ]] || fail "set XRCE_AGENT to the uXRCE-DDS agent: the program MicroXRCEAgent"
[[ -x $PX4_BUILD/bin/px4 && -d $PX4_BUILD/etc ]] || fail "PX4_BUILD is $PX4_BUILD, which lacks bin/px4 or etc/"
agent=$(command -v "$XRCE_AGENT") || fail "XRCE_AGENT is $XRCE_AGENT, which is no program"
PX4_BUILD=$(realpath "$PX4_BUILD") XRCE_AGENT=$(realpath "$agent")
PX4_CHECKOUT=$(realpath "${PX4_CHECKOUT:-$PX4_BUILD/../..}")
[[ -d $PX4_CHECKOUT/msg ]] || fail "$PX4_CHECKOUT has no msg/; set PX4_CHECKOUT to the source of this build"
export PX4_BUILD XRCE_AGENT PX4_CHECKOUT

cd "$(dirname "$0")/../.."
python=$(tests/support/venv.sh px4-simulator)
export PROGRAMS=$PWD/target/px4/programs
bindings=$PWD/target/px4/bindings
rm -rf "$PROGRAMS"
mkdir -p "$PROGRAMS"/{stock,own} "$bindings/src"

# A crate that can stand in for generated/, with all the messages of this firmware.
printf '//! The bindings of one firmware.\n#![no_std]\nmod messages;\npub use messages::*;\n' >"$bindings/src/lib.rs"
cat >"$bindings/Cargo.toml" <<MANIFEST
[package]
name = "px4-bindings"
version = "$(cargo pkgid -p px4-bindings | sed 's/.*@//')"
edition = "2024"

[workspace]

[features]
serde = ["uorbgen-runtime/serde"]

[dependencies]
uorbgen-runtime = { path = "../../../runtime", version = "$(cargo pkgid -p uorbgen-runtime | sed 's/.*@//')" }

[lints.rust]
warnings = "deny"
MANIFEST

# Usage: build stock|own FOLDER PROGRAM... The first says whose bindings the programs get.
build() {
    local options=() program
    [[ $1 == stock ]] || options=(--config "paths = ['$bindings']")
    [[ $2 != link ]] || options+=(--workspace)
    for program in "${@:3}"; do
        CARGO_PROFILE_DEV_DEBUG=false cargo build --quiet --locked --manifest-path "$2/Cargo.toml" --bin "$program" \
            --target-dir target/separate "${options[@]}"
        cp "target/separate/debug/$program" "$PROGRAMS/$1/"
    done
}

cargo run --quiet --locked -- generate "$PX4_CHECKOUT" --out "$bindings/src/messages" --serde-feature serde
build own link px4-peer offboard
build stock link offboard link-peer
build stock examples/mavlink-takeoff mavlink-takeoff

PYTHONDONTWRITEBYTECODE=1 tests/support/isolated.sh timeout --kill-after=5 1800 \
    "$python" -m unittest discover --verbose --start-directory tests/px4-simulator "$@"
