"""`uorbgen log info` and `uorbgen log csv` against pyulog, on every log of the corpus."""

import contextlib
import csv
import io
import tempfile
import unittest
from pathlib import Path

import numpy
from pyulog import ULog
from pyulog.ulog2csv import convert_ulog2csv

from corpus import LOGS, info, uorbgen


def as_logged(value):
    """JSON has the shortest digits of a float32, and pyulog its exact value."""
    return float(numpy.float32(value)) if isinstance(value, float) else value


def as_bytes(value):
    return bytes.fromhex(value["hex"]) if isinstance(value, dict) else value


def cells(path):
    with path.open(newline="") as file:
        return list(csv.reader(file))


class Info(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.pairs = [(info(log), ULog(str(log))) for log in LOGS]

    def test_the_firmware_and_the_times(self):
        for ours, theirs in self.pairs:
            self.assertEqual(ours["info"], theirs.msg_info_dict)
            self.assertEqual(ours["git_revision"], theirs.msg_info_dict["ver_sw"])
            self.assertEqual(ours["hardware"], theirs.msg_info_dict["ver_hw"])
            number = ".".join(map(str, theirs.get_version_info()[:3]))
            self.assertEqual(ours["release"].split("-")[0], number)
            self.assertEqual(ours["start_us"], theirs.start_timestamp)
            # The stored mission of 1.11 has a time from before the last boot, which pyulog believes.
            times = [own.data["timestamp"].max() for own in theirs.data_list if own.name != "mission"]
            self.assertEqual(ours["start_us"] + ours["duration_us"], max(times))

    def test_multi_part_info(self):
        for ours, theirs in self.pairs:
            values = {
                key: [[as_bytes(part) for part in value] for value in values]
                for key, values in ours["multi_part_info"].items()
            }
            self.assertEqual(values, theirs.msg_info_multiple_dict)

    def test_parameters_with_their_defaults_and_changes(self):
        for ours, theirs in self.pairs:
            expected = {
                "value": theirs.initial_parameters,
                "system_default": theirs.get_default_parameters(0),
                "airframe_default": theirs.get_default_parameters(1),
            }
            for key, values in expected.items():
                stated = {name: own[key] for name, own in ours["parameters"].items() if own[key] is not None}
                self.assertEqual({name: as_logged(own) for name, own in stated.items()}, values)
            changes = [(own["name"], as_logged(own["value"])) for own in ours["parameter_changes"]]
            self.assertEqual(changes, [own[1:] for own in theirs.changed_parameters])

    def test_messages_and_dropouts(self):
        for ours, theirs in self.pairs:
            messages = [(own["timestamp_us"], own["level"].upper(), own["text"]) for own in ours["messages"]]
            expected = [(own.timestamp, own.log_level_str(), own.message) for own in theirs.logged_messages]
            self.assertEqual(messages, expected)
            dropouts = [own["duration_us"] for own in ours["dropouts"]]
            self.assertEqual(dropouts, [own.duration * 1000 for own in theirs.dropouts])


class Csv(unittest.TestCase):
    def test_the_files_are_those_of_ulog2csv(self):
        files = identical = 0
        for log in LOGS:
            with tempfile.TemporaryDirectory() as ours, tempfile.TemporaryDirectory() as theirs:
                uorbgen("log", "csv", log, "--out", ours)
                with contextlib.redirect_stdout(io.StringIO()):
                    convert_ulog2csv(str(log), None, theirs, ",", None, None)
                ours, theirs = (sorted(Path(folder).iterdir()) for folder in [ours, theirs])
                self.assertEqual([own.name for own in ours], [own.name for own in theirs])
                for own, other in zip(ours, theirs):
                    self.assertEqual(cells(own), cells(other), own.name)
                    files += 1
                    identical += own.read_bytes() == other.read_bytes()
        print(f"{identical} of {files} CSV files have the very bytes of ulog2csv's")
        self.assertEqual(identical, files)
