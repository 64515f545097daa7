#!/bin/sh
# Fuzzes one target for ten minutes. Further arguments go to libFuzzer, and outrank these.
set -eu
cd "$(dirname "$0")"
target=${1:?name a target: $(cargo fuzz list --fuzz-dir . | xargs)}
shift

mkdir -p "corpus/$target"
[ ! -d "seeds/$target" ] || cp "seeds/$target"/* "corpus/$target"
[ ! -f "dictionaries/$target.dict" ] || set -- "-dict=dictionaries/$target.dict" "$@"
exec cargo fuzz run --fuzz-dir . --sanitizer none --debug-assertions --codegen-units 8 "$target" \
    -- -max_total_time=600 -timeout=10 -rss_limit_mb=1024 -print_final_stats=1 "$@"
