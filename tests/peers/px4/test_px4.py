"""Our programs against PX4. What happened is read from PX4's own console and log."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from simulator import HAS_ZENOH, Simulator

PROGRAMS, CHECKOUT = Path(os.environ["PROGRAMS"]), Path(os.environ["PX4_CHECKOUT"])
REPOSITORY = Path(__file__).parents[3]
# PX4's numbers, which are the same in every release that has the bridge.
HOLD, OFFBOARD, ARMED = 4, 14, 2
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


def differing(*messages):
    """Those of the messages whose layout in this firmware is not that of the examples."""
    return [name for name in messages if fields_of(CHECKOUT, name) != fields_of(REPOSITORY, name)]


def closest_firmware():
    """The name of the release in `firmwares/` that has this one's status and battery, or of our own."""
    same = lambda root: all(fields_of(root, name) == fields_of(CHECKOUT, name) for name in ("VehicleStatus", "BatteryStatus"))
    return next((root.name for root in (REPOSITORY / "firmwares").glob("*/") if root.is_dir() and same(root)), "own")


class OnPx4(unittest.TestCase):
    def setUp(self):
        self.px4 = self.enterContext(Simulator())

    def height(self):
        return -self.px4.value("vehicle_local_position", "z")

    def assert_succeeds(self, result):
        self.assertEqual(result.returncode, 0, f"{result.stderr}\nPX4 said:\n{self.px4.recent_output()}")


class Offboard:
    """What holds for both offboard examples."""

    def assert_climbs(self, result):
        self.assert_succeeds(result)
        log = self.px4.log()
        status = log.get_dataset("vehicle_status").data
        self.assertIn((ARMED, OFFBOARD), set(zip(status["arming_state"], status["nav_state"])))
        # The example goes by the estimate, which is within decimetres of the truth.
        self.assertGreater(-log.get_dataset("vehicle_local_position_groundtruth").data["z"].min(), 4)

    def assert_refuses(self, result, message):
        self.assertEqual(result.returncode, 1)
        self.assertIn(self.refusal(message), result.stderr)
        self.assertIn("never published", self.px4.run("listener", "offboard_control_mode", "-n", "1"))
        log = self.px4.log()
        self.assertNotIn(ARMED, log.get_dataset("vehicle_status").data["arming_state"])
        commands = [topic.data["from_external"] for topic in log.data_list if topic.name == "vehicle_command"]
        self.assertFalse(any(map(any, commands)))

    def test_it_flies_on_the_bindings_of_this_firmware(self):
        self.assert_climbs(run(f"own/{self.example}"))

    def test_as_shipped_it_flies_its_own_layouts_and_refuses_others(self):
        result, different = run(f"stock/{self.example}"), differing(*self.checked)
        print(f"must refuse for {different[0]}" if different else "must fly", end=" ... ", flush=True)
        if different:
            self.assert_refuses(result, different[0])
        else:
            self.assert_climbs(result)


class Dds(Offboard, OnPx4):
    example = "offboard-dds"
    checked = ["VehicleStatus", "VehicleOdometry", "OffboardControlMode", "TrajectorySetpoint", "VehicleCommand"]

    def refusal(self, message):
        return re.sub(r"(?<!^)(?=[A-Z])", "_", message).lower() + ": the vehicle has"


@unittest.skipUnless(HAS_ZENOH, "this build of PX4 has no Zenoh module")
class Zenoh(Offboard, OnPx4):
    example = "offboard-zenoh"
    checked = ["VehicleStatus", "VehicleOdometry"]

    def setUp(self):
        super().setUp()
        self.px4.start_zenoh()

    def refusal(self, message):
        return f"and {message} is RIHS01_"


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


class AnyFirmware(OnPx4):
    def test_one_program_identifies_it_and_flies(self):
        result = run("stock/any-firmware")
        self.assert_succeeds(result)
        log = self.px4.log()
        found, reason = result.stdout.splitlines()
        print(found, end=" ... ", flush=True)
        self.assertIn(closest_firmware(), found)
        self.assertEqual(reason, "disarmed for Landing")

        status = log.get_dataset("vehicle_status").data
        self.assertIn((ARMED, OFFBOARD), set(zip(status["arming_state"], status["nav_state"])))
        self.assertNotEqual(status["arming_state"][-1], ARMED)
        truth = log.get_dataset("vehicle_local_position_groundtruth").data
        self.assertGreater(-truth["z"].min(), 2)
        self.assertAlmostEqual(truth["x"][-1] - truth["x"][0], 3, delta=1)
