"""The example and the link against stand-in vehicles."""

import math
import shutil
import signal
import tempfile
import unittest
from pathlib import Path

from bridges import DdsBridge, ZenohBridge, zenoh_router
from flight import BETWEEN_RELEASES, MAIN, RELEASES, Flight, network_down
from vehicle import ARM_DISARM, LAND, SET_MODE, START, Vehicle

CORNERS = [(0, 0, -5), (5, 0, -5), (5, 5, -5), (0, 5, -5), (0, 0, -5)]
FORCE = 21196


class Flights:
    """The tests that run over both bridges."""

    def setUp(self):
        self.flight = self.enterContext(Flight(self.bridge))

    def start(self, vehicle, *arguments, namespace=""):
        self.flight.switch_on(vehicle, namespace)
        self.flight.start("offboard", *self.bridge.OPTIONS, *arguments)
        return vehicle

    def start_and_climb(self):
        vehicle = self.start(Vehicle(MAIN), "--arm")
        self.flight.until(lambda: vehicle.height > 2)
        return vehicle

    def copy(self, *sources):
        """Returns a temporary folder with the definitions from all the folders in `sources`."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for path in (path for source in sources for path in source.glob("*.msg")):
            shutil.copyfile(path, folder / path.name)
        return folder

    def fork(self, release, message):
        """Returns a vehicle whose firmware is `release` with one more field in `message`."""
        folder = self.copy(release)
        with open(folder / f"{message}.msg", "a", encoding="utf-8") as file:
            file.write("\nuint8 added_by_a_fork\n")
        return Vehicle(folder)

    def assert_ends(self, code, phrase):
        self.assertEqual(self.flight.finish(), code, self.flight.printed())
        self.assertIn(phrase, self.flight.printed())

    def assert_untouched(self, vehicle):
        self.assertEqual({topic: len(sent) for topic, sent in vehicle.received.items() if sent}, {})

    def assert_flies_the_square(self, vehicle, firmware):
        self.assert_ends(0, f"firmware: {firmware}\nmode: Posctl\nbattery: 25 %\narmed\n")
        track = iter(vehicle.track)
        for corner in CORNERS:
            goal = [start + offset for start, offset in zip(START, corner)]
            self.assertTrue(any(math.dist(point, goal) < 0.6 for point in track), f"it missed {corner}")
        self.assertEqual((vehicle.is_armed, vehicle.height), (False, 0))
        self.assertEqual(list(dict.fromkeys(vehicle.commands())), [SET_MODE, ARM_DISARM, LAND])
        self.assertEqual({message.timestamp for sent in vehicle.received.values() for message in sent}, {0})

    def test_without_arm_it_only_listens(self):
        vehicle = self.start(Vehicle(MAIN), "--namespace", "uav1", namespace="uav1")
        self.assert_ends(0, "firmware: own\nmode: Posctl\nbattery: 25 %\n")
        self.assert_untouched(vehicle)

    def test_it_flies_main_though_the_first_copy_of_each_command_is_lost(self):
        class Lossy(Vehicle):
            def on_command(self, command):
                return [] if self.commands().count(command.command) == 1 else super().on_command(command)

        self.assert_flies_the_square(self.start(Lossy(MAIN), "--arm"), "own")

    def test_it_flies_release_1_17(self):
        self.assert_flies_the_square(self.start(Vehicle(RELEASES["1.17"]), "--arm"), "1.17")

    def test_it_flies_a_build_from_between_two_releases(self):
        vehicle = self.start(Vehicle(self.copy(BETWEEN_RELEASES, BETWEEN_RELEASES / "versioned")), "--arm")
        self.assert_flies_the_square(vehicle, self.name_between_releases)

    def test_ctrl_c_lands(self):
        vehicle = self.start_and_climb()
        self.flight.process.send_signal(signal.SIGINT)
        self.assert_ends(1, "leaving the square: stopped by Ctrl-C\nlanding\ndisarmed\n")
        self.assertEqual((vehicle.is_armed, vehicle.height), (False, 0))

    def test_it_stops_when_a_pilot_takes_over(self):
        vehicle = self.start_and_climb()
        vehicle.mode = "POSCTL"
        for sent in vehicle.received.values():
            sent.clear()
        self.assert_ends(1, "someone else has taken the vehicle")
        self.assertEqual(vehicle.commands(), [])
        # A few setpoints were already on their way when the pilot took over.
        self.assertLess(len(vehicle.received["trajectory_setpoint"]), 5)

    def test_a_landing_whose_ack_is_lost_does_not_overrule_a_pilot(self):
        class Lossy(Vehicle):
            def on_command(self, command):
                acks = super().on_command(command)
                return [] if command.command == LAND else acks

        vehicle = self.start(Lossy(MAIN), "--arm")
        self.flight.until(lambda: vehicle.mode == "AUTO_LAND")
        self.flight.run_for(0.1)
        vehicle.mode = "POSCTL"
        self.assert_ends(1, "NAV_LAND got no result, and may have run all the same")
        self.assertEqual((vehicle.mode, vehicle.commands().count(LAND)), ("POSCTL", 1))

    def test_it_stops_when_the_bridge_dies(self):
        vehicle = self.start_and_climb()
        self.flight.switch_off(vehicle)
        self.assert_ends(1, "leaving the square: ")
        self.assertNotIn("disarmed", self.flight.printed())

    def test_it_leaves_a_flying_vehicle_alone(self):
        vehicle = Vehicle(MAIN)
        vehicle.is_armed = True
        self.start(vehicle, "--arm")
        self.assert_ends(1, "the vehicle is armed already")
        self.assert_untouched(vehicle)

    def test_it_does_not_arm_without_a_position(self):
        vehicle = Vehicle(MAIN)
        vehicle.has_position = False
        self.start(vehicle, "--arm")
        self.assert_ends(1, "does not know its position")
        self.assert_untouched(vehicle)

    def test_it_refuses_a_status_that_no_firmware_has(self):
        vehicle = self.start(self.fork(MAIN, "VehicleStatus"), "--arm")
        self.assert_ends(1, "vehicle_status cannot be used on this unknown firmware: the bindings do not know")
        self.assert_untouched(vehicle)

    def test_it_refuses_a_setpoint_that_no_firmware_has(self):
        vehicle = self.start(self.fork(MAIN, "TrajectorySetpoint"), "--arm")
        self.assert_ends(1, "trajectory_setpoint cannot be used on this unknown firmware")
        self.assert_untouched(vehicle)

    def test_it_names_the_namespace_that_has_a_vehicle(self):
        vehicle = self.start(Vehicle(MAIN), "--arm", namespace="uav1")
        self.assert_ends(1, "check the namespace, since there is one under the namespace `uav1`")
        self.assert_untouched(vehicle)

    def test_it_refuses_two_vehicles_in_one_namespace(self):
        first = self.flight.switch_on(Vehicle(MAIN))
        self.flight.run_for(0.25)
        second = self.start(Vehicle(MAIN), "--arm")
        self.assert_ends(1, "two vehicles share this namespace")
        self.assertNotIn("firmware:", self.flight.printed())
        self.assert_untouched(first)
        self.assert_untouched(second)

    def test_it_says_what_to_check_without_a_vehicle(self):
        self.flight.start("offboard", *self.bridge.OPTIONS)
        self.assert_ends(1, f"no vehicle answered in domain 0 without a namespace; check that {self.advice}")

    def test_one_program_serves_two_firmwares(self):
        first = self.flight.switch_on(Vehicle(MAIN), "uav1")
        second = self.flight.switch_on(Vehicle(RELEASES[self.oldest]), "uav2")
        first.is_armed = second.is_armed = True
        self.flight.start("link-peer", "fleet", self.bridge.NAME)
        self.assert_ends(0, f"own, warning Low, hold Accepted\n{self.oldest}, warning Low, hold Accepted\n")
        self.assertEqual((first.is_armed, second.is_armed), (True, False))
        self.assertEqual(second.received["vehicle_command"][-1].param2, FORCE)

    def test_a_vehicle_that_reboots_into_other_firmware_is_checked_again(self):
        before = self.flight.switch_on(Vehicle(MAIN))
        self.flight.start("link-peer", "reboot", self.bridge.NAME)
        self.flight.until(self.flight.printed)
        self.flight.switch_off(before)
        self.flight.switch_on(Vehicle(RELEASES[self.oldest]))
        self.assert_ends(0, f"own, warning Low, hold Accepted\ninterrupted\n{self.oldest}, warning Low, hold Accepted\n")

    def test_a_reboot_is_noticed_though_the_status_never_pauses(self):
        before = self.flight.switch_on(Vehicle(MAIN))
        self.flight.start("link-peer", "reboot", self.bridge.NAME)
        self.flight.until(self.flight.printed)
        self.flight.switch_off(before)
        after = self.flight.switch_on(Vehicle(MAIN))
        self.assert_ends(0, "interrupted\nown, warning Low, hold Accepted\n")
        self.assertEqual(set(after.commands()), {SET_MODE})


class Dds(Flights, unittest.TestCase):
    bridge, oldest = DdsBridge, "1.15"
    advice = "the uXRCE-DDS agent is running"
    name_between_releases = "an unknown firmware close to own and 1.17"

    def test_the_link_recovers_from_an_outage_that_outlasts_the_leases(self):
        self.flight.switch_on(Vehicle(MAIN))
        self.flight.start("link-peer", "reboot", self.bridge.NAME)
        self.flight.until(self.flight.printed)
        with network_down():
            self.flight.run_for(15)
        self.assert_ends(0, "interrupted\nown, warning Low, hold Accepted\n")

    def test_it_flies_release_1_15(self):
        self.assert_flies_the_square(self.start(Vehicle(RELEASES["1.15"]), "--arm"), "1.15")

    def test_it_flies_release_1_16(self):
        self.assert_flies_the_square(self.start(Vehicle(RELEASES["1.16"]), "--arm"), "1.16")


class Zenoh(Flights, unittest.TestCase):
    bridge, oldest = ZenohBridge, "1.17"
    advice = "PX4 is 1.17 or later"
    # The stand-in bridges none of the topics in which that firmware differs from our definitions.
    name_between_releases = "own"

    def setUp(self):
        self.router = self.enterContext(zenoh_router())
        super().setUp()

    def test_it_says_what_to_check_without_a_router(self):
        self.router.close()
        self.flight.start("offboard", "--zenoh")
        self.assert_ends(1, "cannot reach a Zenoh router at tcp/127.0.0.1:7447; check that one is running there")
