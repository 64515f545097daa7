"""A stand-in for PX4, as far as an offboard program sees it. A bridge carries its messages."""

import math

import definitions

INPUTS = ["offboard_control_mode", "trajectory_setpoint", "vehicle_command"]
OUTPUTS = ["vehicle_status", "vehicle_odometry", "vehicle_command_ack"]
# Not the usual 1, so that a program has to read it from the status.
SYSTEM = 7
AUTOPILOT = 1
SET_MODE, ARM_DISARM = 176, 400
CUSTOM_MODE, OFFBOARD_MAIN_MODE = 1, 6
STATUS_PERIOD = 0.5
# A stream counts after this many seconds, and ends with a gap as long.
STREAM_TIME = 1.0
CLIMB_RATE = 3.0


class Stream:
    def __init__(self):
        self.first = self.last = -math.inf

    def feed(self, now):
        if now - self.last > STREAM_TIME:
            self.first = now
        self.last = now

    def is_recent(self, now):
        return now - self.last <= STREAM_TIME

    def is_steady(self, now):
        return self.is_recent(now) and STREAM_TIME <= self.last - self.first


class Vehicle:
    """Does no I/O: `receive` and `step` return the pairs of topic and message to publish."""

    def __init__(self, folder):
        self.definitions = definitions.by_topic(folder)
        self.is_armed, self.mode, self.height = False, "POSCTL", 0.0
        self.received = {topic: [] for topic in INPUTS}
        self._heartbeats, self._setpoints = Stream(), Stream()
        self._goal = self._now = 0.0
        self._status_at, self._reported = 0.0, None

    def commands(self):
        return [message.command for message in self.received["vehicle_command"]]

    def receive(self, topic, message):
        self.received[topic].append(message)
        if topic == "vehicle_command":
            return self.on_command(message)
        if topic == "offboard_control_mode" and message.position:
            self._heartbeats.feed(self._now)
        elif topic == "trajectory_setpoint" and math.isfinite(message.position[2]):
            self._setpoints.feed(self._now)
            self._goal = -message.position[2]
        return []

    def on_command(self, command):
        if command.target_system not in (0, SYSTEM) or command.target_component not in (0, AUTOPILOT):
            return []
        ack = self._make(
            "vehicle_command_ack",
            command=command.command,
            result=self.definitions["vehicle_command_ack"].constants["VEHICLE_CMD_RESULT_" + self._run(command)],
            target_system=command.source_system,
            target_component=command.source_component,
        )
        return [ack]

    def _run(self, command):
        if command.command == ARM_DISARM:
            self.is_armed = command.param1 == 1
        elif (command.command, command.param1, command.param2) != (SET_MODE, CUSTOM_MODE, OFFBOARD_MAIN_MODE):
            return "UNSUPPORTED"
        elif self._has_stream():
            self.mode = "OFFBOARD"
        else:
            return "TEMPORARILY_REJECTED"
        return "ACCEPTED"

    def _has_stream(self):
        return self._heartbeats.is_steady(self._now) and self._setpoints.is_steady(self._now)

    def step(self, now):
        """Moves on to `now`, in seconds since boot."""
        reach, self._now = CLIMB_RATE * (now - self._now), now
        if self.mode == "OFFBOARD" and not self._has_stream():
            self.mode = "POSCTL"
        # PX4's position controller takes the newest setpoint, whatever the mode.
        if self.is_armed and self._setpoints.is_recent(now):
            self.height += max(-reach, min(reach, self._goal - self.height))
        published = [self._make("vehicle_odometry", position=[0, 0, -self.height])]
        state = (self.is_armed, self.mode)
        if now - self._status_at >= STATUS_PERIOD or state != self._reported:
            self._status_at, self._reported = now, state
            published.append(self._status())
        return published

    def _status(self):
        constants = self.definitions["vehicle_status"].constants
        return self._make(
            "vehicle_status",
            arming_state=constants["ARMING_STATE_ARMED" if self.is_armed else "ARMING_STATE_DISARMED"],
            nav_state=constants["NAVIGATION_STATE_" + self.mode],
            system_id=SYSTEM,
            component_id=AUTOPILOT,
        )

    def answer(self, request):
        """The response to a MessageFormatRequest."""
        latest = self.definitions["message_format_request"].constants["LATEST_PROTOCOL_VERSION"]
        name, nul, _ = bytes(request.topic_name).partition(b"\0")
        _, slash, topic = name.decode().rpartition("/")
        success = bool(request.protocol_version == latest and nul and slash and topic in self.definitions)
        return self._make(
            "message_format_response",
            protocol_version=latest,
            topic_name=request.topic_name,
            success=success,
            message_hash=self.definitions[topic].message_hash() if success else 0,
        )

    def _make(self, topic, **values):
        return topic, self.definitions[topic].make(timestamp=round(self._now * 1e6), **values)
