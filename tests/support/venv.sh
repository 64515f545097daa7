#!/usr/bin/env bash
# Installs pinned Python packages below target/, once, and prints the interpreter that has them.
# Usage: python=$(tests/support/venv.sh FOLDER), for tests/FOLDER/requirements.txt.
# PYTHON names the interpreter to start from, if python3 will not do.
set -euo pipefail
repository=$(cd "$(dirname "$0")/../.." && pwd)
requirements=$repository/tests/${1:?name a folder below tests/}/requirements.txt
venv=$repository/target/venvs/${1%%/*}

if ! cmp --silent "$requirements" "$venv/installed.txt"; then
    "${PYTHON:-python3}" -m venv --clear "$venv" >&2
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check -r "$requirements" >&2
    cp "$requirements" "$venv/installed.txt"
fi
echo "$venv/bin/python"
