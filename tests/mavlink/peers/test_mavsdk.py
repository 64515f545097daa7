"""MAVSDK's own command sender and receiver."""

import json
import queue
import unittest

from mavsdk import ComponentType, Configuration, Mavsdk
from mavsdk.plugins import mavlink_direct, mavlink_direct_server
from mavsdk.plugins.action import Action
from mavsdk.plugins.action_server import ActionServer

import our_end
from our_end import ACCEPTED, CALIBRATION, IN_PROGRESS, PATIENCE, REPOSITION, TAKEOFF

PORT = 24540


def listen(test, component_type):
    sdk = Mavsdk(Configuration.create_with_component_type(component_type))
    test.addCleanup(sdk.destroy)
    sdk.add_any_connection(f"udpin://127.0.0.1:{PORT}")
    return sdk


class AsGroundStation(unittest.TestCase):
    def deliver(self, direct, kind, command, **params):
        fields = json.dumps(dict(target_system=1, target_component=1, command=command, **params))
        ack = direct.send_command(mavlink_direct.MavlinkMessage(kind, 0, 0, 1, 1, fields))
        self.assertEqual(json.loads(ack.fields_json)["result"], ACCEPTED)

    def test_against_our_receiver(self):
        sdk = listen(self, ComponentType.GROUND_STATION)
        with our_end.vehicle(PORT) as ran:
            system = sdk.first_autopilot(PATIENCE)
            action, direct = Action(system), mavlink_direct.MavlinkDirect(system)
            # An action raises unless it is accepted.
            action.arm()
            action.takeoff()
            # Action has no takeoff with a position.
            self.deliver(direct, "COMMAND_INT", TAKEOFF, frame=0, x=473977420, y=85455940, z=530)
            action.goto_location(-33.8567844, 151.2152967, 40, 0)

            # The Calibration plugin follows PX4's status texts, not acks.
            acks = queue.Queue()
            direct.subscribe_message("COMMAND_ACK", lambda ack, _: acks.put(json.loads(ack.fields_json)))
            self.deliver(direct, "COMMAND_LONG", CALIBRATION, param1=1)
            progress = []
            while len(progress) < 3:
                ack = acks.get(timeout=PATIENCE)
                if (ack["command"], ack["result"]) == (CALIBRATION, IN_PROGRESS):
                    progress.append(ack["progress"])
            self.assertEqual(progress, [255, 40, 80])
        self.assertEqual(ran, [
            "400 Long Global 1 NaN NaN NaN",
            "22 Long Global NaN NaN NaN NaN",
            "22 Int Global 0 47.397742 8.545594 530",
            "176 Long Global 1 NaN NaN NaN",
            "192 Int Global NaN -33.8567844 151.2152967 40",
            "241 Long Global 1 0 0 0",
        ])


class AsVehicle(unittest.TestCase):
    def setUp(self):
        self.component = listen(self, ComponentType.AUTOPILOT).server_component()

    def test_its_action_server_against_our_sender(self):
        server, seen = ActionServer(self.component), queue.Queue()
        server.set_armable(True, True)
        server.set_allow_takeoff(True)
        server.subscribe_arm_disarm(lambda result, data, _: seen.put((result.name, data.arm, data.force)))
        server.subscribe_takeoff(lambda result, takeoff, _: seen.put((result.name, takeoff)))
        self.assertEqual(our_end.ground(PORT, "arm", "takeoff"), ["arm: result 0", "takeoff: result 0"])
        self.assertEqual(seen.get(timeout=PATIENCE), ("SUCCESS", True, False))
        self.assertEqual(seen.get(timeout=PATIENCE), ("SUCCESS", True))

    def test_its_direct_server_against_our_sender(self):
        """The action server takes no COMMAND_INT and reports no progress, so these acks are scripted."""
        server, seen = mavlink_direct_server.MavlinkDirectServer(self.component), {}

        def answer(message, _):
            fields = json.loads(message.fields_json)
            command = fields["command"]
            seen[command] = message.message_name, *map(fields.get, ("frame", "x", "y", "z"))
            progress = [(IN_PROGRESS, 40)] if command == CALIBRATION else []
            for result, percent in [*progress, (ACCEPTED, 0)]:
                ack = json.dumps(dict(command=command, result=result, progress=percent))
                target = message.system_id, message.component_id
                server.send_message(mavlink_direct_server.MavlinkMessage("COMMAND_ACK", 0, 0, *target, ack))

        for command in TAKEOFF, REPOSITION, CALIBRATION:
            server.subscribe_command(command, answer)
        self.assertEqual(
            our_end.ground(PORT, "takeoff-at", "reposition", "calibrate"),
            ["takeoff-at: result 0", "reposition: result 0", "calibrate: Some(40)", "calibrate: result 0"],
        )
        self.assertEqual(seen[TAKEOFF], ("COMMAND_INT", 0, 473977420, 85455940, 530))
        self.assertEqual(seen[REPOSITION], ("COMMAND_INT", 0, -338567844, 1512152967, 40))
