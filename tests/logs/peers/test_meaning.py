"""Logs of every release, exported with the definitions of every other."""

import functools
import json
import math
import re
import struct
import tempfile
import unittest
from pathlib import Path

from corpus import FLIGHTS, MAIN, PX4, SMALL, export, uorbgen

CHECKOUTS = {minor: PX4 / f"real/1.{minor}/checkout" for minor in range(13, 18)} | {18: MAIN}
PACKING = {"bool": "B", "char": "B", "float32": "f", "float64": "d"} | {
    f"{sign}int{bits}": code.upper() if sign else code
    for sign in ["", "u"]
    for bits, code in [(8, "b"), (16, "h"), (32, "i"), (64, "q")]
}
# Such a constant only keeps a number free, and no firmware writes it.
PLACEHOLDER = re.compile(r"_(FREE|UNUSED)\d*$")
RENAMED = Path(__file__).with_name("renamed_members.txt")


def record(kind, body):
    return struct.pack("<HB", len(body), ord(kind)) + body


@functools.cache
def inspect(checkout):
    """The current messages, and every enum by its message and name."""
    messages = json.loads(uorbgen("inspect", checkout).stdout)["messages"]
    enums = {(own["name"], enum["name"]): enum for own in messages for enum in own["enums"]}
    return [own for own in messages if own["name"] == own["family"]], enums


@functools.cache
def short_names(checkout):
    """For each member, its name and those of its aliases, without the prefixes that releases change."""
    names = {}
    for enum in inspect(checkout)[1].values():
        for member in enum["members"]:
            alike = (own["name"] for own in enum["members"] if own["value"] == member["value"])
            short = {re.sub(f"^({'|'.join(enum['prefixes'])})_", "", own) for own in alike}
            names.setdefault(member["name"], set()).update(short)
    return names


def members_log(checkout, minor):
    """A log with one record for each member of each enum field, and what each record holds."""
    current, enums = inspect(checkout)
    key = b"uint32_t ver_sw_release"
    log = b"ULog\x01\x12\x35\x01" + bytes(8) + record("B", bytes(40))
    log += record("I", bytes([len(key)]) + key + bytes([0xFF, 0, minor, 1]))
    for message in current:
        nested_name = re.sub("(?<!^)(?=[A-Z])", "_", message["name"]).lower()
        for name in {nested_name, message["topics"][0]}:
            log += record("F", f"{name}:{message['ulog_format']}".encode())
    held = {}
    for number, message in enumerate(current):
        topic, blank = message["topics"][0], bytes(message["uorb_size_no_padding"])
        log += record("A", struct.pack("<BH", 0, number) + topic.encode())
        # With one blank record, a topic without enums is exported too.
        log += record("D", struct.pack("<H", number) + blank)
        held[topic] = []
        for field in (own for own in message["fields"] if own["enum"] and not own["array_length"]):
            for member in enums[field["enum"]["message"], field["enum"]["name"]]["members"]:
                if not PLACEHOLDER.search(member["name"]):
                    payload = bytearray(blank)
                    struct.pack_into("<" + PACKING[field["type"]], payload, field["uorb_offset"], member["value"])
                    log += record("D", struct.pack("<H", number) + payload)
                    held[topic].append((field["name"], member["name"]))
    return log, held


def misreadings(minor, checkout, path):
    """Yields each member that reads under another name with some release's definitions."""
    log, held = members_log(checkout, minor)
    path.write_bytes(log)
    for definitions in CHECKOUTS.values():
        tables, warnings = export(path, definitions)
        assert "do not convert" not in warnings, warnings
        for topic, members in held.items():
            for (field, logged), row in zip(members, tables[f"{topic}_0"][1:], strict=True):
                read = row.get(field, "")
                is_no_member = re.fullmatch(r"-?\d*", read) or PLACEHOLDER.search(read)
                is_refused = f"`{topic}.{field}` cannot hold" in warnings and read.endswith("_NONE")
                if is_no_member or is_refused or logged == read:
                    continue
                if not short_names(checkout)[logged] & short_names(definitions).get(read, set()):
                    yield " ".join(sorted([logged, read]))


class Members(unittest.TestCase):
    def test_a_member_never_reads_as_another(self):
        """The history goes by numbers, so the names in each release's definitions can check it."""
        renamed = {line for line in RENAMED.read_text().splitlines() if line and not line.startswith("#")}
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "members.ulg"
            found = {pair for minor, own in CHECKOUTS.items() for pair in misreadings(minor, own, path)}
        self.assertEqual(found, renamed)


class Flights(unittest.TestCase):
    def test_the_same_flight_reads_the_same_from_every_release(self):
        for log in FLIGHTS:
            tables, _ = export(log, MAIN)
            status, position = tables["vehicle_status_0"][-1], tables["vehicle_global_position_0"][-1]
            self.assertEqual(status["arming_state"], "ARMING_STATE_DISARMED", log)
            self.assertEqual(status["latest_disarming_reason"], "ARM_DISARM_REASON_LANDING", log)
            self.assertEqual(status["vehicle_type"], "VEHICLE_TYPE_ROTARY_WING", log)
            self.assertEqual(position["lat_lon_valid"], "1", log)
            gps = tables["vehicle_gps_position_0"][-1]
            self.assertAlmostEqual(float(gps["latitude_deg"]), float(position["lat"]), places=4)
            self.assertAlmostEqual(float(gps["altitude_msl_m"]), float(position["alt"]), delta=5)
            self.assertEqual(tables["actuator_armed_0"][-1]["kill"], "0", log)

    def test_a_log_of_1_11_has_its_place_its_pressure_and_its_sticks(self):
        tables, _ = export(SMALL, MAIN)
        gps, air = tables["vehicle_gps_position_0"][0], tables["vehicle_air_data_0"][0]
        self.assertEqual([round(float(gps[name]), 3) for name in ["latitude_deg", "longitude_deg"]], [63.417, 10.408])
        # This other topic has always had the same sensor's pressure in pascals.
        pressure = float(tables["sensor_baro_0"][0]["pressure"])
        self.assertAlmostEqual(pressure, float(air["baro_pressure_pa"]), delta=200)
        self.assertTrue(math.isnan(float(air["ambient_temperature"])))
        sticks = tables["manual_control_setpoint_0"][0]
        self.assertEqual(sticks["valid"], "1")
        # A vehicle is armed with its throttle down, which is now -1.
        self.assertLess(float(sticks["throttle"]), -0.9)
