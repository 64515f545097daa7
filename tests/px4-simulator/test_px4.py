"""Our programs against PX4. What happened is read from PX4's own console and log."""

import itertools
import os
import re
import signal
import subprocess
import time
import unittest
from pathlib import Path
from subprocess import PIPE, STDOUT

import numpy

from simulator import HAS_ZENOH, Simulator

PROGRAMS, CHECKOUT = Path(os.environ["PROGRAMS"]), Path(os.environ["PX4_CHECKOUT"])
REPOSITORY = Path(__file__).parents[2]
# PX4's numbers, which are the same in every release that has the bridge.
HOLD, OFFBOARD, LAND, ARMED = 4, 14, 18, 2
CORNERS = [(0, 0, -5), (5, 0, -5), (5, 5, -5), (0, 5, -5)]
METRES_PER_DEGREE = 111_195
# PX4 aims for 2.5 m, and may take the climb for done 0.8 m below that.
TAKEOFF_HEIGHT = 1.2


def run(program, *arguments):
    return subprocess.run([PROGRAMS / program, *arguments], capture_output=True, text=True, timeout=120)


def fields_of(root, message):
    """The types and names of a message's fields."""
    (path,) = [*root.glob(f"msg/{message}.msg"), *root.glob(f"msg/versioned/{message}.msg")]
    declarations = (line.partition("#")[0].split() for line in path.read_text(encoding="utf-8").splitlines())
    return [words for words in declarations if words and "=" not in "".join(words)]


def closest_firmware():
    """The name of the release in `firmwares/` that has this one's status and battery, or of our own."""
    same = lambda root: all(fields_of(root, name) == fields_of(CHECKOUT, name) for name in ("VehicleStatus", "BatteryStatus"))
    return next((root.name for root in (REPOSITORY / "firmwares").glob("*/") if root.is_dir() and same(root)), "own")


def armed_modes(log):
    """The modes that the vehicle went through while it was armed."""
    status = log.get_dataset("vehicle_status").data
    return (int(mode) for mode, _ in itertools.groupby(status["nav_state"][status["arming_state"] == ARMED]))


class OnPx4(unittest.TestCase):
    def setUp(self):
        self.px4 = self.enterContext(Simulator())

    def height(self):
        return -self.px4.value("vehicle_local_position", "z")

    def assert_succeeds(self, result):
        self.assertEqual(result.returncode, 0, f"{result.stderr}\nPX4 said:\n{self.px4.recent_output()}")


class Offboard:
    """What holds over both bridges. The programs in `stock` are the same for every firmware."""

    def start(self, program, *arguments):
        command = [PROGRAMS / program, *arguments]
        process = self.enterContext(subprocess.Popen(command, stdout=PIPE, stderr=STDOUT, text=True))
        self.addCleanup(process.kill)
        return process

    def start_and_climb(self):
        example = self.start("stock/offboard", "--arm", *self.options)
        self.px4.wait_until("the climb", lambda: example.poll() is not None or self.height() > 3)
        return example

    def assert_ends(self, process, code, phrase):
        printed, _ = process.communicate(timeout=120)
        self.assertEqual(process.returncode, code, f"{printed}\nPX4 said:\n{self.px4.recent_output()}")
        self.assertIn(phrase, printed)
        return printed

    def assert_flies_the_square(self, program):
        printed = self.assert_ends(self.start(program, "--arm", *self.options), 0, "landing\ndisarmed\n")
        log = self.px4.log()
        self.assertEqual(list(armed_modes(log)), [OFFBOARD, LAND])
        self.assertNotEqual(log.get_dataset("vehicle_status").data["arming_state"][-1], ARMED)
        truth = log.get_dataset("vehicle_local_position_groundtruth").data
        track = numpy.stack([truth[axis] - truth[axis][0] for axis in "xyz"], axis=1)
        misses = [numpy.linalg.norm(track - corner, axis=1) for corner in CORNERS]
        visits = [miss.argmin() for miss in misses[1:]]
        self.assertEqual(visits, sorted(visits))
        # The example goes by the estimate, which is within decimetres of the truth.
        worst, landing = max(miss.min() for miss in misses), numpy.linalg.norm(track[-1])
        firmware = printed.splitlines()[0]
        print(f"{firmware}, corners within {worst:.2f} m, down within {landing:.2f} m", end=" ... ", flush=True)
        self.assertLess(worst, 1.5)
        # The landing begins while the vehicle is still moving.
        self.assertLess(landing, 2.5)
        return firmware

    def test_the_example_flies_the_square(self):
        self.assertIn(closest_firmware(), self.assert_flies_the_square("stock/offboard"))

    def test_it_flies_on_the_bindings_of_this_firmware_alone(self):
        self.assertEqual(self.assert_flies_the_square("own/offboard"), "firmware: own")

    def test_ctrl_c_lands(self):
        example = self.start_and_climb()
        example.send_signal(signal.SIGINT)
        self.assert_ends(example, 1, "stopped by Ctrl-C\nlanding\ndisarmed\n")
        self.assertEqual(list(armed_modes(self.px4.log())), [OFFBOARD, LAND])

    def test_a_takeover_stops_the_stream(self):
        example = self.start_and_climb()
        self.px4.run("commander", "mode", "auto:loiter")
        self.assert_ends(example, 1, "someone else has taken the vehicle")
        time.sleep(2)
        last_sent = self.px4.value("offboard_control_mode", "timestamp")
        overrun = (last_sent - self.px4.value("vehicle_status", "nav_state_timestamp")) / 1e6
        print(f"last setpoint {overrun:+.2f} s from the takeover", end=" ... ", flush=True)
        self.assertLess(overrun, 0.6)
        self.assertEqual(list(armed_modes(self.px4.log())), [OFFBOARD, HOLD])

    def test_without_its_bridge_the_example_ends_and_the_failsafe_acts(self):
        example = self.start_and_climb()
        self.kill_bridge()
        self.assert_ends(example, 1, "leaving the square: ")
        self.px4.wait_until("the failsafe", lambda: self.px4.value("vehicle_status", "failsafe"))
        time.sleep(1)
        first, second, *_ = armed_modes(self.px4.log())
        print(f"PX4 went to nav_state {second}", end=" ... ", flush=True)
        self.assertEqual(first, OFFBOARD)

    def test_a_kill_stops_the_motors_in_flight(self):
        example = self.start_and_climb()
        self.assert_ends(self.start("stock/link-peer", "kill", self.bridge), 0, "")
        self.assert_ends(example, 1, "the vehicle has disarmed")
        self.assertNotEqual(self.px4.value("vehicle_status", "arming_state"), ARMED)

    def test_a_program_may_take_a_vehicle_in_the_air_and_give_it_back(self):
        self.px4.run("commander", "takeoff")
        self.px4.wait_until("the climb", lambda: self.height() > TAKEOFF_HEIGHT)
        self.px4.wait_until("the hold mode", lambda: self.px4.value("vehicle_status", "nav_state") == HOLD)
        north = self.px4.value("vehicle_local_position", "x")
        self.assert_ends(self.start("stock/link-peer", "nudge", self.bridge), 0, "")
        time.sleep(2)
        self.assertAlmostEqual(self.px4.value("vehicle_local_position", "x") - north, 3, delta=1.5)
        self.assertEqual(list(armed_modes(self.px4.log()))[-3:], [HOLD, OFFBOARD, HOLD])

    def test_a_reboot_is_noticed_and_the_link_goes_on(self):
        peer = self.start("stock/link-peer", "reboot", self.bridge)
        before = peer.stdout.readline()
        self.assertIn("hold Accepted", before)
        self.reboot()
        self.assert_ends(peer, 0, f"interrupted\n{before}")


class Dds(Offboard, OnPx4):
    bridge, options = "dds", []

    def kill_bridge(self):
        self.px4.kill("agent")

    def reboot(self):
        self.px4.reboot()


@unittest.skipUnless(HAS_ZENOH, "this build of PX4 has no Zenoh module")
class Zenoh(Offboard, OnPx4):
    bridge, options = "zenoh", ["--zenoh"]

    def setUp(self):
        super().setUp()
        self.router = self.px4.start_router()
        self.px4.start_zenoh()

    def kill_bridge(self):
        self.router.close()

    def reboot(self):
        self.px4.reboot()
        self.px4.start_zenoh()


class Mavlink(OnPx4):
    def test_the_example_takes_off(self):
        self.assert_succeeds(run("stock/mavlink-takeoff"))
        self.px4.wait_until("the climb", lambda: self.height() > TAKEOFF_HEIGHT)


class OwnBindings(OnPx4):
    def call(self, *arguments):
        result = run("own/px4-peer", *arguments)
        self.assert_succeeds(result)
        return result.stdout.strip()

    def test_every_topic_has_the_hash_of_the_firmware(self):
        verdicts = dict(line.split() for line in self.call("formats").splitlines())
        self.assertEqual({topic: verdict for topic, verdict in verdicts.items() if verdict != "same"}, {})
        published = re.findall(r"^([a-z]\w+) +\d", self.px4.run("uorb", "status"), re.MULTILINE)
        self.assertGreater(len(published), 50)
        self.assertEqual(set(published) - set(verdicts), set())
        print(f"{len(verdicts)} topics", end=" ... ", flush=True)

    def test_a_flight_through_the_service(self):
        self.assertEqual(self.call("takeoff"), "NavTakeoff Accepted")
        self.assertEqual(self.call("arm"), "ComponentArmDisarm Accepted")
        self.px4.wait_until("the climb", lambda: self.height() > TAKEOFF_HEIGHT)
        self.px4.wait_until("the hold mode", lambda: self.px4.value("vehicle_status", "nav_state") == HOLD)
        self.assertEqual(self.call("disarm"), "ComponentArmDisarm TemporarilyRejected")

        # The commander refuses a reposition without CHANGE_MODE, and the navigator flies it.
        latitude, longitude = (self.px4.value("vehicle_global_position", name) for name in ("lat", "lon"))
        north = self.px4.value("vehicle_local_position", "x")
        goal = str(latitude + 10 / METRES_PER_DEGREE), str(longitude)
        self.assertEqual(self.call("reposition", *goal), "DoReposition Unsupported")
        self.px4.wait_until("the move", lambda: self.px4.value("vehicle_local_position", "x") > north + 9)

        self.assertEqual(self.call("land"), "NavLand Accepted")
        self.px4.wait_until("the disarm", lambda: self.px4.value("vehicle_status", "arming_state") != ARMED)
