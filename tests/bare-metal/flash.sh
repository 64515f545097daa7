#!/usr/bin/env bash
# Links the programs for a Cortex-M4, prints their flash as a table, and fails past a budget.
# It needs PX4_CORPUS, and Debian's rustc-web, cargo-web, rust-web-src, lld-22 and binutils.
set -euo pipefail
cd "$(dirname "$0")"
readonly TARGET=thumbv7em-none-eabihf
export CARGO_TARGET_DIR=$PWD/../../target/firmware
# The sources of `core` come with Debian's compiler, which builds them on an unstable flag.
export RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_THUMBV7EM_NONE_EABIHF_LINKER=ld.lld-22

link() {
    /usr/bin/cargo build --quiet --locked --release -Zbuild-std=core --target "$TARGET" "$@"
}

status=0
measure() {
    local program=$1 budget=$2 note=${3:-} text data
    read -r text data _ < <(size "$CARGO_TARGET_DIR/$TARGET/release/$program" | tail -n 1)
    echo "| $(sed -n '1s|^//! \(.*\)\.$|\1|p' "src/bin/$program.rs")$note | $((text + data)) |"
    if ((text + data > budget)); then
        echo "flash.sh: $program$note takes more than its $budget bytes" >&2
        status=1
    fi
}

printf '| Program | Bytes of flash |\n| --- | --- |\n'
link
measure command 6000
measure status 15000
measure status-by-topic 15000
measure status-by-key 15000
measure validate 8000
measure translate 6000
link --all-features
measure command 6000 ', with all features on'
measure mavlink 28000
exit "$status"
