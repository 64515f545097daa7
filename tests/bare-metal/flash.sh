#!/usr/bin/env bash
# Links the programs for a Cortex-M4, prints their flash as a table, and fails past a budget.
# It needs binutils, and what build.sh needs.
set -euo pipefail
cd "$(dirname "$0")"

status=0
measure() {
    local program=$1 budget=$2 note=${3:-} text data
    read -r text data _ < <(size "$programs/$program" | tail -n 1)
    echo "| $(sed -n '1s|^//! \(.*\)\.$|\1|p' "src/bin/$program.rs")$note | $((text + data)) |"
    if ((text + data > budget)); then
        echo "flash.sh: $program$note takes more than its $budget bytes" >&2
        status=1
    fi
}

printf '| Program | Bytes of flash |\n| --- | --- |\n'
programs=$(./build.sh)
measure command 6000
measure status 15000
measure status-by-topic 15000
measure status-by-key 15000
measure validate 8000
measure translate 6000
programs=$(./build.sh --features defmt,mavlink)
measure command 6000 ', with the features `defmt` and `mavlink` on'
measure mavlink 28000
exit "$status"
