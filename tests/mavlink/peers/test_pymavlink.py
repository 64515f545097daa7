"""pymavlink packs and parses every byte. It has no command protocol, so that part is scripted."""

import concurrent.futures
import math
import pathlib
import runpy
import socket
import tempfile
import time
import unittest

from pymavlink.dialects.v20 import common
from pymavlink.generator import mavgen

import our_end
from our_end import ACCEPTED, ARM, CALIBRATION, CANCELLED, IN_PROGRESS, PATIENCE
from our_end import REPOSITION, TAKEOFF, UNLISTED, UNLISTED_RESULT

NAN = math.nan


def generate_cancel():
    with tempfile.TemporaryDirectory() as folder:
        options = mavgen.Opts(f"{folder}/cancel.py", wire_protocol="2.0", language="Python3", validate=False)
        mavgen.mavgen(options, [str(pathlib.Path(__file__).with_name("cancel.xml"))])
        return runpy.run_path(options.output)["MAVLink_command_cancel_message"]


Cancel = common.mavlink_map[80] = generate_cancel()


class Peer:
    def __init__(self, test, system, component):
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        test.addCleanup(self.socket.close)
        self.socket.bind(("127.0.0.1", 0))
        self.port = self.socket.getsockname()[1]
        self.mav = common.MAVLink(self, system, component)

    def write(self, packet):
        self.socket.sendto(packet, self.other)

    def receive(self, prefix, patience=PATIENCE):
        deadline = time.monotonic() + patience
        while True:
            self.socket.settimeout(max(deadline - time.monotonic(), 0.001))
            packet, self.other = self.socket.recvfrom(2048)
            message = self.mav.decode(bytearray(packet))
            if message.get_type().startswith(prefix):
                return message


class AsGroundStation(unittest.TestCase):
    def expect(self, command, result, progress=0):
        ack = self.peer.receive("COMMAND_ACK")
        self.assertEqual((ack.command, ack.result, ack.progress), (command, result, progress))
        self.assertEqual((ack.target_system, ack.target_component), (255, 190))

    def send_long(self, command, first, second=0, altitude=NAN, confirmation=0):
        self.peer.mav.command_long_send(1, 1, command, confirmation, first, second, 0, NAN, NAN, NAN, altitude)

    def send_int(self, command, frame, x, y, z):
        self.peer.mav.command_int_send(1, 1, frame, command, 0, 0, -1, 1, 0, NAN, x, y, z)

    def test_against_our_receiver(self):
        self.peer = Peer(self, 255, 190)
        with our_end.vehicle(self.peer.port) as ran:
            self.peer.receive("HEARTBEAT")
            self.send_long(ARM, 1)
            self.assertRaises(socket.timeout, self.peer.receive, "COMMAND_ACK", 0.3)
            for confirmation in (1, 2):
                self.send_long(ARM, 1, confirmation=confirmation)
                self.expect(ARM, ACCEPTED)

            self.send_long(TAKEOFF, 0, altitude=530)
            self.expect(TAKEOFF, ACCEPTED)
            for command, frame in [
                (REPOSITION, common.MAV_FRAME_GLOBAL),
                (TAKEOFF, common.MAV_FRAME_GLOBAL),
                (REPOSITION, common.MAV_FRAME_GLOBAL),
                (REPOSITION, common.MAV_FRAME_LOCAL_NED),
            ]:
                self.send_int(command, frame, 473977420, 85455940, 530)
                self.expect(command, ACCEPTED)

            self.send_long(CALIBRATION, 1)
            for percent in (255, 40, 80):
                self.expect(CALIBRATION, IN_PROGRESS, percent)
            self.expect(CALIBRATION, ACCEPTED)

            self.send_long(CALIBRATION, 0, 1)
            self.expect(CALIBRATION, IN_PROGRESS, 255)
            self.peer.mav.send(Cancel(1, 1, CALIBRATION))
            while (ack := self.peer.receive("COMMAND_ACK")).result == IN_PROGRESS:
                pass
            self.assertEqual((ack.command, ack.result), (CALIBRATION, CANCELLED))

            self.send_long(UNLISTED, 7)
            self.expect(UNLISTED, UNLISTED_RESULT)
        self.assertEqual(ran, [
            "400 Long Global 1 NaN NaN NaN",
            "22 Long Global 0 NaN NaN 530",
            "192 Int Global -1 47.397742 8.545594 530",
            "22 Int Global -1 47.397742 8.545594 530",
            "192 Int Global -1 47.397742 8.545594 530",
            "192 Int LocalNed -1 47397.742 8545.594 530",
            "241 Long Global 1 NaN NaN NaN",
            "241 Long Global 0 NaN NaN NaN",
            "59999 Long Global 7 NaN NaN NaN",
        ])


class AsVehicle(unittest.TestCase):
    def answer(self, kind, command, *answers, **fields):
        """Waits for this message, passing over re-sends of the one before."""
        while True:
            message = self.peer.receive("COMMAND_")
            content = repr({**message.to_dict(), "confirmation": None})
            if content != self.previous:
                break
        self.previous = content
        expected = dict(mavpackettype=kind, command=command, target_system=1, target_component=1, **fields)
        self.assertEqual({name: message.to_dict().get(name) for name in expected}, expected)
        for result, progress in answers:
            source = message.get_srcSystem(), message.get_srcComponent()
            self.peer.mav.command_ack_send(command, result, progress, 0, *source)
        return message

    def test_against_our_sender(self):
        self.peer, self.previous = Peer(self, 1, 1), None
        commands = "arm", "takeoff", "reposition", "takeoff-at", "calibrate", "unlisted", "cancel"
        accepted = ACCEPTED, 0
        with concurrent.futures.ThreadPoolExecutor() as pool:
            told = pool.submit(our_end.ground, self.peer.port, *commands)
            self.answer("COMMAND_LONG", ARM, accepted, param1=1, confirmation=1)
            takeoff = self.answer("COMMAND_LONG", TAKEOFF, accepted, param7=530)
            self.assertTrue(math.isnan(takeoff.param5) and math.isnan(takeoff.param6))
            self.answer("COMMAND_INT", REPOSITION, accepted, frame=0, param2=1, x=-338567844, y=1512152967, z=40)
            self.answer("COMMAND_INT", TAKEOFF, accepted, frame=0, x=473977420, y=85455940, z=530)
            self.answer("COMMAND_LONG", CALIBRATION, (IN_PROGRESS, 40), accepted, param1=1)
            self.answer("COMMAND_LONG", UNLISTED, (UNLISTED_RESULT, 0), param1=7)
            self.answer("COMMAND_LONG", CALIBRATION, (IN_PROGRESS, 255), param2=1)
            self.answer("COMMAND_CANCEL", CALIBRATION, (CANCELLED, 0))
        self.assertEqual(told.result(), [
            "arm: result 0",
            "takeoff: result 0",
            "reposition: result 0",
            "takeoff-at: result 0",
            "calibrate: Some(40)",
            "calibrate: result 0",
            "unlisted: result 42",
            "cancel: None",
            "cancel: result 6",
        ])
