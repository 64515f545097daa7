#!/usr/bin/env bash
# Builds pages in real VitePress, whose dead-link check is on by default, and checks the HTML.
# Usage: tests/vitepress/build.sh [FOLDER OF DEFINITIONS]. The site is left in target/vitepress.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
definitions=$(realpath "${1:-$here/../../msg}")
cd "$here/../.."
site=target/vitepress

cargo run --quiet -- docs "$definitions" --out "$site/pages/px4"
cargo run --quiet -- docs tests/consumer/msg --rules tests/consumer/rules.toml --out "$site/pages/hard"
cp "$here/package.json" "$site"
mkdir -p "$site/pages/.vitepress"
cp -r "$here/theme" "$site/pages/.vitepress"
cd "$site"
npm install --silent --no-audit --no-fund
npx vitepress build pages
node "$here/check.mjs" pages/.vitepress/dist
