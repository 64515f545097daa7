"""Writes what pyulog reads from each log as JSON. Usage: values.py FOLDER LOG..."""

import json
import sys
from pathlib import Path

from pyulog import ULog


def column(values):
    """Floats become text, since JSON has no NaN."""
    return [repr(value) if isinstance(value, float) else value for value in values.tolist()]


def columns(data):
    return {name: column(values) for name, values in data.items() if "_padding" not in name}


folder, *logs = map(Path, sys.argv[1:])
folder.mkdir(parents=True, exist_ok=True)
for log in logs:
    instances = [[own.name, own.multi_id, columns(own.data)] for own in ULog(str(log)).data_list]
    (folder / f"{log.stem}.json").write_text(json.dumps(instances))
