#!/usr/bin/env bash
# Proves that what was written against a release still works: that commit's tests, manual,
# committed bindings, uorbgen.toml and rules files, on today's generator and runtime.
# Usage: tests/released/run.sh COMMIT. It needs the git history, and PX4_CORPUS.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
repository=$(cd "$here/../.." && pwd)
commit=${1:?name the released commit}
# All releases take turns in one folder, so that today's crates are built only once for them.
tree=$repository/target/released
export CARGO_TARGET_DIR=$repository/target CARGO_INCREMENTAL=0
# Snapshots lock wording and layout, which are no promise. The assertions beside them still count.
export INSTA_FORCE_PASS=1 INSTA_UPDATE=no

rm -rf "$tree"
mkdir -p "$tree"
git -C "$repository" archive "$commit" | tar --extract --touch -C "$tree"
cd "$tree"

# Today's product under the release's tests.
members=$(grep '^members = ' Cargo.toml)
excluded=$(grep '^exclude = ' Cargo.toml)
# A release without the log reader gets today's tests of it, which so run on its committed bindings.
[[ -d ulog ]] || cp -r "$repository/ulog" ulog
for part in Cargo.lock {codegen,runtime,ulog}/{Cargo.toml,src} codegen/preset; do
    rm -rf "$part"
    cp -a "$repository/$part" "$part"
done
# Without a version of its own, Cargo would take today's builds of the tests for these.
sed -e "s|^members = .*|$members|" -e "s|^exclude = .*|$excluded|" \
    -e "s|^\(version = \".*\)\"|\1+released\"|" "$repository/Cargo.toml" >Cargo.toml

mapfile -t skips < <(sed -e '/^#/d' -e '/^$/d' -e 's/^/--skip\n/' "$here/$commit.txt")
# One test opens sockets. Without a network, Cargo must have all it needs.
cargo test --quiet --workspace --no-run
"$repository/tests/support/isolated.sh" cargo test --quiet --workspace --no-fail-fast -- "${skips[@]}"
cargo check --quiet --workspace --features corpus/corpus --test corpus

# The release's programs for DDS and Zenoh are outside its workspace.
shopt -s nullglob
for manifest in {tests/dds*,tests/peers/ros2*,examples/offboard*}/Cargo.toml; do
    CARGO_TARGET_DIR=$repository/target/separate CARGO_PROFILE_DEV_DEBUG=false \
        cargo check --quiet --all-targets --manifest-path "$manifest"
done

# The same programs, on what the release's uorbgen.toml generates today.
"$CARGO_TARGET_DIR/debug/uorbgen"
cargo check --quiet --workspace --all-targets
echo "released/run.sh: $commit still works"
