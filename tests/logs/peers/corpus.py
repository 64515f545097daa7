"""The corpus's logs and definitions, and running `uorbgen` on them."""

import csv
import json
import os
import subprocess
import tempfile
from pathlib import Path

PX4 = Path(os.environ["PX4_CORPUS"]) / "px4"
MAIN = PX4 / "firmware"
SMALL = PX4 / "logs/sample_log_small.ulg"
FLIGHTS = [PX4 / "real" / name / "flight.ulg" for name in ["1.14", "1.15", "1.16", "1.17", "main"]]
LOGS = [SMALL, PX4 / "logs/sample_px4_events.ulg", *FLIGHTS]


def uorbgen(*arguments):
    run = subprocess.run([os.environ["UORBGEN"], *map(str, arguments)], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return run


def info(log):
    return json.loads(uorbgen("log", "info", log, "--format", "json").stdout)


def export(log, definitions):
    """The rows of each topic and instance, such as `battery_status_0`, and the warnings."""
    with tempfile.TemporaryDirectory() as folder:
        run = uorbgen("log", "csv", log, "--out", folder, "--definitions", definitions)
        tables = {}
        for path in Path(folder).iterdir():
            with path.open(newline="") as file:
                tables[path.stem.removeprefix(f"{log.stem}_")] = list(csv.DictReader(file))
        return tables, run.stderr
