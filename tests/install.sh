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

(cd "$repository" && cargo package --quiet --allow-dirty -p uorbgen -p uorbgen-runtime -p uorbgen-ulog)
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

cargo new --quiet --vcs none user
cd user
sed -i '/^\[dependencies\]/d' Cargo.toml
mkdir -p px4-bindings/src
for file in {px4-bindings/,}Cargo.toml; do
    snippet "# $file" | sed "s|URL|file://$repository|" >>"$file"
done
for file in px4-bindings/{build.rs,src/lib.rs} src/main.rs; do
    snippet "// $file" >"$file"
done
test "$(cargo run --quiet)" = 'NAV_TAKEOFF(altitude: 530 m) is 60 bytes' || fail "wrong output"

generated=$(echo "$CARGO_TARGET_DIR"/debug/build/px4-bindings-*/out/uorbgen/messages)
log=$(cargo build --verbose 2>&1)
[[ $log != *Running* && $log != *warning* ]] || fail "a second build did something: $log"

echo '// An edit.' >>src/main.rs
log=$(cargo build 2>&1)
[[ $log == *'Compiling user'* && $log != *px4-bindings* ]] || fail "an edit rebuilt the messages: $log"

echo 'uint64 timestamp' >../PX4-Autopilot/msg/Added.msg
cargo build --quiet
test -f "$generated/added.rs" || fail "a new definition went unnoticed"

cargo add --quiet --git "file://$repository" uorbgen-ulog
cat >src/main.rs <<'END'
fn main() -> Result<(), uorbgen_ulog::Error> {
    let log = uorbgen_ulog::Log::open("../flight.ulg")?;
    for command in log.read::<px4_bindings::VehicleCommand>("vehicle_command", 0)? {
        println!("{}", command?.timestamp);
    }
    Ok(())
}
END
test "$(cargo run --quiet)" = 42 || fail "the log was misread"

# With no transport, which would take minutes to build. `cargo add` checks that both are there.
cargo add --quiet --dry-run --git "file://$repository" uorbgen-link --features dds,zenoh
cargo add --quiet --git "file://$repository" uorbgen-link
cat >src/main.rs <<'END'
fn main() {
    println!("{:?}", uorbgen_link::bindings!(px4_bindings));
}
END
[[ $(cargo run --quiet) == */fmu/out/vehicle_status* ]] || fail "the link does not take the bindings"
echo "install.sh: all is well"
