#!/usr/bin/env bash
# Proves that the crates package, install and work outside the checkout, as the manual says.
# Usage: tests/install/run.sh [FOLDER OF DEFINITIONS]. The git URL serves what is committed.
set -euo pipefail
repository=$(cd "$(dirname "$0")/../.." && pwd)
definitions=$(realpath "${1:-$repository/msg}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$scratch/target

fail() {
    echo "install: $*" >&2
    exit 1
}

# Usage: snippet PAGE LINE. Prints the page's code block that starts with this line.
snippet() {
    awk -v first="$2" '$0 == first { on = 1 } on && /^```/ { exit } on; END { exit !on }' "$repository/$1" |
        sed "s|URL|file://$repository|" || fail "$1 has no block that starts with $2"
}

# Runs the README's block of commands that starts with this line, and stops at the first that fails.
follow() {
    snippet README.md "$1" >"$scratch/commands.sh"
    PATH=$scratch/from-git/bin:$PATH bash -e "$scratch/commands.sh"
}

# An edit of the program must not compile the bindings again.
check_edit() {
    local log
    echo '// An edit.' >>src/main.rs
    log=$(cargo build 2>&1)
    [[ $log == *"Compiling ${PWD##*/}"* && $log != *px4-bindings* ]] || fail "an edit rebuilt the messages: $log"
}

# Commits the definitions, under the tag that the README reads.
release() {
    local git=(git -C "$scratch/PX4-Autopilot" -c user.name=A -c user.email=a@example.org)
    "${git[@]}" add --all
    "${git[@]}" commit --quiet --no-gpg-sign --message release
    "${git[@]}" tag --force --no-sign v1.16.0 >/dev/null
}

cd "$scratch"
git init --quiet PX4-Autopilot
cp -r --no-preserve=mode "$definitions" PX4-Autopilot/msg
release

(cd "$repository" && cargo package --quiet --no-verify --allow-dirty -p uorbgen -p uorbgen-runtime -p uorbgen-ulog)
for package in target/package/*.crate; do
    tar -xzf "$package"
    test -s "$(basename "$package" .crate)/LICENSE" || fail "$package has no licence"
done

# A header, a format, a subscription, and one record with the timestamp 42.
printf 'ULog\1\0225\1\0\0\0\0\0\0\0\0%b%b%b' '\x23\0Fvehicle_command:uint64_t timestamp;' \
    '\x12\0A\0\0\0vehicle_command' '\x0a\0D\0\0\x2a\0\0\0\0\0\0\0' >flight.ulg
mkdir logged
echo 'uint64 timestamp' >logged/VehicleCommand.msg

# The packages stand in for their releases.
patches=()
for crate in uorbgen-runtime uorbgen-ulog; do
    patches+=(--config "patch.crates-io.$crate.path='$(echo "$scratch/$crate"-[0-9]*)'")
done
cargo install --quiet --debug --root from-package --path uorbgen-[0-9]* "${patches[@]}"
cargo install --quiet --debug --root from-git --git "file://$repository" uorbgen
for origin in from-package from-git; do
    "$origin/bin/uorbgen" generate PX4-Autopilot/msg --out "$origin/px4"
    grep -q 'fn with_force' "$origin/px4/vehicle_command.rs" || fail "$origin lacks the preset"
    "$origin/bin/uorbgen" match flight.ulg logged || fail "$origin cannot match a log"
done

# The README's way: committed output.
readonly TAKEOFF='NAV_TAKEOFF(altitude: 530 m) is 60 bytes'
cargo new --quiet drone
cd drone
snippet README.md '# uorbgen.toml' >uorbgen.toml
follow '# Generate the bindings.'
for file in {px4-bindings/src/lib,src/main}.rs; do
    snippet README.md "// $file" >"$file"
done
test "$(cargo run --quiet)" = "$TAKEOFF" || fail "wrong output from the committed bindings"
test "$(grep -c '^name = ' Cargo.lock)" = 3 || fail "the committed bindings need more than the runtime"
check_edit

readonly CHECK='# Fail if the committed bindings are stale.'
follow "$CHECK"
echo 'uint64 timestamp' >../PX4-Autopilot/msg/Released.msg
release
if log=$(follow "$CHECK" 2>&1) || [[ $log != *'stale: '*released.rs* ]]; then
    fail "stale bindings went unnoticed: $log"
fi

mkdir examples
cp ../flight.ulg .
snippet README.md '// examples/log.rs' >examples/log.rs
follow '# Read the log.' >printed.txt
grep -q '^42 us: ' printed.txt || fail "the log was misread"

# With no transport, which would take minutes to build. `cargo add` checks that both are there.
cargo add --quiet --dry-run --git "file://$repository" uorbgen-link --features dds,zenoh
cargo add --quiet --git "file://$repository" uorbgen-link
cat >src/main.rs <<'END'
fn main() {
    println!("{:?}", uorbgen_link::bindings!(px4_bindings));
}
END
[[ $(cargo run --quiet) == */fmu/out/vehicle_status* ]] || fail "the link does not take the bindings"

# The other way: a build script, under the same program.
cd "$scratch"
cargo new --quiet --vcs none user
cd user
mkdir -p px4-bindings/src
snippet docs/build-rs.md '# px4-bindings/Cargo.toml' >px4-bindings/Cargo.toml
for file in px4-bindings/{build.rs,src/lib.rs}; do
    snippet docs/build-rs.md "// $file" >"$file"
done
snippet docs/build-rs.md '# Add both to the program.' | bash -e
snippet README.md '// src/main.rs' >src/main.rs
test "$(cargo run --quiet)" = "$TAKEOFF" || fail "wrong output from the build script's bindings"

generated=$(echo "$CARGO_TARGET_DIR"/debug/build/px4-bindings-*/out/uorbgen/messages)
log=$(cargo build --verbose 2>&1)
[[ $log != *Running* && $log != *warning* ]] || fail "a second build did something: $log"
check_edit

echo 'uint64 timestamp' >../PX4-Autopilot/msg/Added.msg
cargo build --quiet
test -f "$generated/added.rs" || fail "a new definition went unnoticed"
echo "install: all is well"
