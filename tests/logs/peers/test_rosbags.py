"""`uorbgen log mcap`, read back with rosbags."""

import math
import tempfile
import unittest
from pathlib import Path

import numpy
from pyulog import ULog
from rosbags.rosbag2 import Reader
from rosbags.typesys import Stores, get_types_from_msg, get_typestore

from corpus import FLIGHTS, LOGS, MAIN, SMALL, uorbgen


def read_bag(log, definitions):
    """The time and the message of each record, by topic. The types come from the file alone."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "flight.mcap"
        uorbgen("log", "mcap", log, "--out", path, "--definitions", definitions)
        store, topics = get_typestore(Stores.EMPTY), {}
        with Reader(path) as reader:
            for connection in reader.connections:
                store.register(get_types_from_msg(connection.msgdef.data, connection.msgtype))
            for connection, time, payload in reader.messages():
                message = store.deserialize_cdr(payload, connection.msgtype)
                assert bytes(store.serialize_cdr(message, connection.msgtype)) == bytes(payload)
                topics.setdefault(connection.topic, []).append((time, message))
        return store, topics


def topic_of(data):
    return f"/px4/{data.name}" + (f"/instance_{data.multi_id}" if data.multi_id else "")


def value_at(message, column):
    """`column` is pyulog's name, such as `esc[2].esc_rpm`."""
    for part in column.split("."):
        name, _, index = part.partition("[")
        message = getattr(message, name)
        message = message[int(index[:-1])] if index else message
    return message


class Mcap(unittest.TestCase):
    def test_with_its_own_definitions_each_value_is_what_pyulog_reads(self):
        values = 0
        for log in FLIGHTS:
            _, topics = read_bag(log, log.parent / "checkout")
            for data in ULog(str(log)).data_list:
                messages = sorted((own for _, own in topics[topic_of(data)]), key=lambda own: own.timestamp)
                order = numpy.argsort(data.data["timestamp"], kind="stable")
                for column in (name for name in data.data if "_padding" not in name):
                    expected = data.data[column][order]
                    ours = numpy.array([value_at(own, column) for own in messages])
                    numpy.testing.assert_array_equal(ours.astype(expected.dtype), expected, f"{log} {data.name}.{column}")
                    values += len(ours)
        print(f"{values} values of MCAP files are pyulog's")

    def test_every_record_arrives_in_the_types_of_main(self):
        for log in LOGS:
            _, topics = read_bag(log, MAIN)
            expected = {topic_of(own): len(own.data["timestamp"]) for own in ULog(str(log)).data_list}
            self.assertEqual({topic: len(own) for topic, own in topics.items()}, expected)

    def test_an_old_log_has_todays_types_and_meanings(self):
        store, topics = read_bag(SMALL, MAIN)
        time, gps = topics["/px4/vehicle_gps_position"][0]
        self.assertEqual(time, gps.timestamp * 1000)
        self.assertAlmostEqual(gps.latitude_deg, 63.417, places=3)
        self.assertTrue(math.isnan(gps.antenna_offset_x))
        self.assertEqual(topics["/px4/safety"][0][1].__msgtype__, "px4_logged/msg/Safety")

        stated = get_typestore(Stores.EMPTY)
        for name in ["SensorGps", "PositionSetpoint", "PositionSetpointTriplet"]:
            text = next((MAIN / "msg").rglob(f"{name}.msg")).read_text()
            stated.register(get_types_from_msg(text, f"px4_msgs/msg/{name}"))
            self.assertEqual(*(own.hash_rihs01(f"px4_msgs/msg/{name}") for own in [store, stated]))
