#!/usr/bin/env bash
# Proves that the crates package, install and work outside the checkout, as the README says.
# Usage: tests/install.sh [FOLDER OF DEFINITIONS]. The git URL serves what is committed.
set -euo pipefail
repository=$(cd "$(dirname "$0")/.." && pwd)
definitions=$(realpath "${1:-$repository/msg}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$scratch/target

fail() {
    echo "install.sh: $*" >&2
    exit 1
}

# The README's code block that starts with this line.
snippet() {
    awk -v first="$1" '$0 == first { on = 1 } on && /^```/ { exit } on' "$repository/README.md"
}

cd "$scratch"
mkdir PX4-Autopilot
cp -r --no-preserve=mode "$definitions" PX4-Autopilot/msg

(cd "$repository" && cargo package --quiet --allow-dirty -p uorbgen -p uorbgen-runtime)
for package in target/package/*.crate; do
    tar -xzf "$package"
    test -s "$(basename "$package" .crate)/LICENSE" || fail "$package has no licence"
done

cargo install --quiet --debug --root from-package --path uorbgen-[0-9]*
cargo install --quiet --debug --root from-git --git "file://$repository" uorbgen
for origin in from-package from-git; do
    "$origin/bin/uorbgen" generate PX4-Autopilot/msg --out "$origin/px4"
    grep -q 'fn with_force' "$origin/px4/vehicle_command.rs" || fail "$origin lacks the preset"
done

cargo new --quiet --vcs none user
cd user
sed -i '/^\[dependencies\]/d' Cargo.toml
snippet '# Cargo.toml' | sed "s|URL|file://$repository|" >>Cargo.toml
snippet '// build.rs' >build.rs
snippet '// src/main.rs' >src/main.rs
test "$(cargo run --quiet)" = 'NAV_TAKEOFF(altitude: 530 m) is 60 bytes' || fail "wrong output"

generated=$(echo "$CARGO_TARGET_DIR"/debug/build/user-*/out/uorbgen/messages)
log=$(cargo build --verbose 2>&1)
[[ $log != *Running* && $log != *warning* ]] || fail "a second build did something: $log"

echo 'uint64 timestamp' >../PX4-Autopilot/msg/Added.msg
cargo build --quiet
test -f "$generated/added.rs" || fail "a new definition went unnoticed"
echo "install.sh: all is well"
