"""Each example against the stand-in vehicle."""

import contextlib
import math
import os
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from bridges import DdsBridge, ZenohBridge
from vehicle import ARM_DISARM, SET_MODE, Vehicle

PX4 = Path(os.environ["PX4_CORPUS"], "px4")
MAIN, RELEASE_1_16 = PX4 / "main/msg", PX4 / "v1.16/msg"
# Longer than the examples wait.
PATIENCE = 45


class Flights:
    """What holds for both examples."""

    def run_example(self, vehicle, until=lambda: False):
        """Gives the exit code, or None if `until` came true first, and what the example printed."""
        program = Path(os.environ["EXAMPLES"], self.example)
        with (
            contextlib.closing(self.bridge(vehicle)) as bridge,
            subprocess.Popen([program], stderr=subprocess.PIPE, text=True) as process,
        ):
            try:
                code = self.serve(vehicle, bridge, process, until)
            finally:
                process.kill()
            return code, process.stderr.read()

    def serve(self, vehicle, bridge, process, until):
        boot, code = time.monotonic(), None
        while code is None and not until():
            # Asked first, so that the last round takes what the example sent as it ended.
            code = process.poll()
            time.sleep(0.02 if code is None else 0.3)
            now = time.monotonic() - boot
            self.assertLess(now, PATIENCE, "the example hangs")
            published = vehicle.step(now)
            for topic, message in bridge.take():
                published += vehicle.receive(topic, message)
            for topic, message in published:
                bridge.publish(topic, message)
        return code

    def assert_refuses(self, vehicle, phrase):
        code, printed = self.run_example(vehicle)
        self.assertEqual({topic: len(sent) for topic, sent in vehicle.received.items() if sent}, {})
        self.assertEqual(code, 1)
        self.assertIn(phrase, printed)

    def fork_with_another_field_in(self, message):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for path in MAIN.glob("*.msg"):
            shutil.copyfile(path, folder / path.name)
        with open(folder / f"{message}.msg", "a", encoding="utf-8") as file:
            file.write("\nuint8 added_by_a_fork\n")
        return Vehicle(folder)

    def test_it_arms_and_climbs(self):
        vehicle = Vehicle(MAIN)
        self.assertEqual(self.run_example(vehicle), (0, ""))
        self.assertTrue(vehicle.is_armed)
        self.assertGreater(vehicle.height, 4.5)
        self.assertEqual(list(dict.fromkeys(vehicle.commands())), [SET_MODE, ARM_DISARM])
        self.assertEqual({message.timestamp for sent in vehicle.received.values() for message in sent}, {0})

    def test_it_repeats_a_lost_arm_command(self):
        class Lossy(Vehicle):
            def on_command(self, command):
                is_lost = command.command == ARM_DISARM and self.commands().count(ARM_DISARM) == 1
                return [] if is_lost else super().on_command(command)

        vehicle = Lossy(MAIN)
        self.assertEqual(self.run_example(vehicle), (0, ""))
        self.assertGreater(vehicle.commands().count(ARM_DISARM), 1)

    def test_it_stops_when_a_pilot_takes_over_or_disarms(self):
        class Interrupted(Vehicle):
            stays_armed = True

            def step(self, now):
                if self.height > 2 and self.mode == "OFFBOARD":
                    self.is_armed, self.mode = self.stays_armed, "POSCTL"
                    for sent in self.received.values():
                        sent.clear()
                return super().step(now)

        for stays_armed in (True, False):
            vehicle = Interrupted(MAIN)
            vehicle.stays_armed = stays_armed
            self.assertEqual(self.run_example(vehicle), (1, 'Error: "someone else has the vehicle"\n'))
            self.assertEqual(vehicle.commands(), [])
            # Those that were on their way.
            self.assertLess(len(vehicle.received["trajectory_setpoint"]), 5)

    def test_it_leaves_a_flying_vehicle_alone(self):
        class Flying(Vehicle):
            def _has_stream(self):
                return True

        for mode in ("POSCTL", "OFFBOARD"):
            vehicle = Flying(MAIN)
            vehicle.is_armed, vehicle.mode, vehicle.height = True, mode, 20.0
            self.assert_refuses(vehicle, "someone else has the vehicle")

    def test_it_does_not_arm_without_a_height(self):
        vehicle = Vehicle(MAIN)
        vehicle.height, deadline = math.nan, time.monotonic() + 6
        self.assertEqual(self.run_example(vehicle, until=lambda: time.monotonic() > deadline), (None, ""))
        self.assertEqual(vehicle.commands(), [])


class Dds(Flights, unittest.TestCase):
    example, bridge = "offboard-dds", DdsBridge

    def test_it_gives_up_without_a_vehicle(self):
        self.bridge = ZenohBridge
        self.assert_refuses(Vehicle(MAIN), "no vehicle answered")

    def test_it_refuses_release_1_16(self):
        self.assert_refuses(Vehicle(RELEASE_1_16), "vehicle_status: the vehicle has a different layout")

    def test_it_refuses_a_fork_whose_names_are_ours(self):
        vehicle = self.fork_with_another_field_in("TrajectorySetpoint")
        self.assert_refuses(vehicle, "trajectory_setpoint: the vehicle has a different layout")


class Zenoh(Flights, unittest.TestCase):
    example, bridge = "offboard-zenoh", ZenohBridge

    def test_it_gives_up_without_a_vehicle(self):
        class Silent(Vehicle):
            def step(self, now):
                return []

        self.assert_refuses(Silent(MAIN), "no data")

    def test_it_refuses_release_1_16(self):
        theirs, ours = (Vehicle(folder).definitions["vehicle_status"].type_hash() for folder in (RELEASE_1_16, MAIN))
        self.assert_refuses(Vehicle(RELEASE_1_16), f"the key has {theirs}, and VehicleStatus is {ours}")

    def test_it_refuses_a_fork_whose_status_is_ours(self):
        self.assert_refuses(self.fork_with_another_field_in("VehicleOdometry"), "and VehicleOdometry is RIHS01_")
