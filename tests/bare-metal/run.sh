#!/usr/bin/env bash
# Runs each program's cases on an emulated Cortex-M4 and on the host, and compares what they print.
# It needs qemu-system-arm, and what build.sh needs.
set -euo pipefail
cd "$(dirname "$0")"
export CARGO_TARGET_DIR=$PWD/../../target/separate
emulated=$(./build.sh --all-features)
cargo build --quiet --locked --all-features

output=$(mktemp -d)
trap 'rm -rf "$output"' EXIT
for source in src/bin/*.rs; do
    program=$(basename "$source" .rs)
    "$CARGO_TARGET_DIR/debug/$program" >"$output/host"
    # This board has a Cortex-M4 with an FPU, and memory where link.x puts it.
    timeout 60 qemu-system-arm -machine mps2-an386 -display none -monitor none -serial none -nic none \
        -semihosting-config enable=on,target=native -kernel "$emulated/$program" >"$output/cortex-m4"
    diff "$output/host" "$output/cortex-m4" | head -n 20
    # Two programs that only ever fail would agree too.
    encodings=$(grep '^bytes .' "$output/host" | sort -u | wc -l)
    if ((encodings < 50)); then
        echo "bare-metal: $program produced only $encodings different byte strings" >&2
        exit 1
    fi
    echo "$program: $(wc -l <"$output/host") lines are the same, with $encodings different byte strings"
done
