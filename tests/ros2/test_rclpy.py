"""rclpy on Fast DDS as the vehicle, against the Rust program in this folder."""

import json
import math
import os
import subprocess
import time
import unittest
from pathlib import Path

import rclpy
from px4_msgs.msg import TrajectorySetpoint, VehicleCommand, VehicleCommandAck, VehicleStatus
from px4_msgs.srv import VehicleCommand as CommandService
from rclpy.qos import DurabilityPolicy, QoSProfile, ReliabilityPolicy

PEER = os.environ["PEER"]
PATIENCE = 40
PX4_READER = QoSProfile(depth=1, reliability=ReliabilityPolicy.BEST_EFFORT)
PX4_WRITER = QoSProfile(depth=1, reliability=ReliabilityPolicy.BEST_EFFORT, durability=DurabilityPolicy.TRANSIENT_LOCAL)


class Rclpy(unittest.TestCase):
    def test_type_hashes_are_those_of_ros(self):
        printed = subprocess.run([PEER, "hashes"], stdout=subprocess.PIPE, text=True, check=True).stdout
        ours = dict(line.split() for line in printed.splitlines())
        descriptions = Path(os.environ["PX4_MSGS"], "share/px4_msgs").glob("*/*.json")
        entries = (entry for path in descriptions for entry in json.loads(path.read_text())["type_hashes"])
        theirs = {entry["type_name"]: entry["hash_string"] for entry in entries}
        names = [name for name in theirs if name.startswith("px4_msgs/") and not name.endswith("_Event")]
        self.assertEqual(len(names), 7)
        self.assertEqual({name: ours[name] for name in names}, {name: theirs[name] for name in names})

    def test_topics_go_both_ways_and_the_service_replies(self):
        setpoints, commands = [], []

        def serve(request, response):
            commands.append(request.request)
            response.reply.command = request.request.command
            response.reply.result = VehicleCommandAck.VEHICLE_CMD_RESULT_DENIED
            response.reply.result_param2 = -123456
            return response

        rclpy.init()
        self.addCleanup(rclpy.shutdown)
        node = rclpy.create_node("vehicle")
        self.addCleanup(node.destroy_node)
        node.create_subscription(TrajectorySetpoint, "/fmu/in/trajectory_setpoint", setpoints.append, PX4_READER)
        node.create_service(CommandService, "/fmu/vehicle_command", serve)
        name = f"/fmu/out/vehicle_status_v{VehicleStatus.MESSAGE_VERSION}"
        statuses = node.create_publisher(VehicleStatus, name, PX4_WRITER)
        status = VehicleStatus(
            nav_state=VehicleStatus.NAVIGATION_STATE_OFFBOARD,
            nav_state_timestamp=2**40 + 1,
            system_id=7,
            pre_flight_checks_pass=True,
        )

        end = time.monotonic() + PATIENCE
        with subprocess.Popen([PEER, "talk"], stdout=subprocess.PIPE, text=True) as peer:
            try:
                while peer.poll() is None and time.monotonic() < end:
                    rclpy.spin_once(node, timeout_sec=0.05)
                    # The one call follows the status, and would be lost before discovery.
                    if len(setpoints) > 20 and node.count_clients("/fmu/vehicle_command"):
                        statuses.publish(status)
            finally:
                peer.kill()
            printed = peer.stdout.read().splitlines()

        self.assertEqual(printed, [f"status Offboard {2**40 + 1} true", "reply DoReposition Denied -123456 true"])
        self.assertEqual((list(setpoints[0].position), setpoints[0].yaw), ([1, 2, -5], 0.5))
        self.assertTrue(math.isnan(setpoints[0].yawspeed))
        [command] = commands
        self.assertEqual(command.command, VehicleCommand.VEHICLE_CMD_DO_REPOSITION)
        self.assertEqual((command.param5, command.param6), (47.397742, 8.545594))
        self.assertEqual((command.target_system, command.source_component, command.from_external), (7, 191, True))
