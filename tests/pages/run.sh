#!/usr/bin/env bash
# Builds the two sites of docs/pages.md from its own lines, in real VitePress, whose dead-link check
# is on by default, and checks the HTML.
# Usage: tests/pages/run.sh [FOLDER OF DEFINITIONS]. The sites are left in target/vitepress.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
repository=$(cd "$here/../.." && pwd)
definitions=$(realpath "${1:-$repository/msg}")

uorbgen() {
    cargo run --quiet --manifest-path "$repository/Cargo.toml" -p uorbgen -- "$@"
}

# The manual's code block that starts with this.
snippet() {
    awk -v start="$1" 'index($0, start) == 1 { on = 1 } on && /^```/ { exit } on; END { exit !on }' \
        "$repository/docs/pages.md"
}

configure() {
    mkdir -p "$1/.vitepress"
    snippet "// $1/.vitepress/config.mjs" >"$1/.vitepress/config.mjs"
    cp -r "$here/theme" "$1/.vitepress"
}

mkdir -p "$repository/target/vitepress"
cd "$repository/target/vitepress"
rm -rf msg site docs
ln -s "$definitions" msg
# Without one, npm would install into whichever folder above has one.
echo '{}' >package.json
export npm_config_audit=false npm_config_fund=false

configure site
commands=$(snippet 'uorbgen docs msg')
eval "$commands"

configure docs
hard=$repository/tests/generated-code
uorbgen docs "$repository/msg" --out docs/msg/px4 --sidebar
uorbgen docs "$hard/msg" --rules "$hard/rules.toml" --out docs/msg/ours --sidebar
npx vitepress build docs

node "$here/check.mjs"
