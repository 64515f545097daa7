"""The flights prove something only if the stand-in is as strict as PX4."""

import json
import unittest

import definitions
from flight import MAIN, RELEASES
from vehicle import INPUTS, OUTPUTS, SET_MODE, SYSTEM, Vehicle

RELEASE_1_16 = RELEASES["1.16"]


class StandIn(unittest.TestCase):
    def test_its_hashes_and_sizes_are_those_of_the_corpus(self):
        expected = json.loads((RELEASE_1_16.parent / "expected.json").read_text())
        type_hashes = json.loads((RELEASE_1_16.parent / "type_hashes.json").read_text())
        by_topic = definitions.by_topic(RELEASE_1_16)
        hashes = {message.name: message.message_hash() for message in by_topic.values()}
        self.assertEqual(hashes, {name: facts["hash"] for name, facts in expected.items()})
        for message in map(by_topic.get, INPUTS + OUTPUTS):
            self.assertEqual(message.type_hash(), type_hashes[f"px4_msgs/msg/{message.name}"])
            self.assertEqual(message.uorb_size(), expected[message.name]["uorb_size"])

    def test_it_finds_a_topic_only_if_the_request_keeps_the_rules(self):
        vehicle = Vehicle(MAIN)

        def finds(name, version=1):
            request = vehicle.definitions["message_format_request"]
            return vehicle.answer(request.make(protocol_version=version, topic_name=name.ljust(50, b"\0")))[1].success

        self.assertTrue(finds(b"/fmu/out/vehicle_status"))
        self.assertFalse(finds(b"/fmu/out/vehicle_status", version=0))
        self.assertFalse(finds(b"/fmu/out/vehicle_status_v4"))
        self.assertFalse(finds(b"vehicle_status"))
        self.assertFalse(finds(b"vehicle_status".rjust(50, b"/")))

    def test_offboard_mode_lasts_only_while_signs_of_life_come(self):
        vehicle = Vehicle(MAIN)

        def send(topic, **values):
            return vehicle.receive(topic, vehicle.definitions[topic].make(**values))

        def switch():
            [(_, ack)] = send("vehicle_command", command=SET_MODE, param1=1, param2=6, target_system=SYSTEM)
            return ack.result, vehicle.mode

        self.assertEqual(switch(), (1, "POSCTL"))
        send("offboard_control_mode", position=True)
        self.assertEqual(switch(), (0, "OFFBOARD"))
        vehicle.is_armed = True
        vehicle.step(0.9)
        self.assertEqual(vehicle.mode, "OFFBOARD")
        vehicle.step(1.1)
        self.assertEqual((vehicle.mode, vehicle.is_in_failsafe), ("AUTO_LOITER", True))
