"""A stand-in for PX4, as far as an offboard program sees it. A bridge carries its messages."""

import math

import definitions

INPUTS = ["offboard_control_mode", "trajectory_setpoint", "vehicle_command"]
OUTPUTS = ["vehicle_status", "vehicle_local_position", "battery_status", "vehicle_command_ack"]
# The system id is not the usual 1, so that a program has to read it from the status.
SYSTEM = 7
AUTOPILOT = 1
LAND, SET_MODE, ARM_DISARM = 21, 176, 400
# The keys are the first three params of DO_SET_MODE.
MODES = {(1, 6, 0): "OFFBOARD", (1, 4, 3): "AUTO_LOITER"}
# The vehicle does not start at the origin, so that a program has to read its position.
START = (20.0, -10.0, 1.0)
STATUS_PERIOD, BATTERY_PERIOD = 0.5, 1.0
# This stands for PX4's parameter COM_OF_LOSS_T.
STREAM_TIMEOUT = 1.0
SPEED = 12.0


class Vehicle:
    """A vehicle without I/O. `receive` and `step` return (topic, message) pairs to publish."""

    def __init__(self, folder):
        self.definitions = definitions.by_topic(folder)
        self.is_armed, self.mode, self.is_in_failsafe = False, "POSCTL", False
        self.position, self.has_position = START, True
        self.track = []
        self.received = {topic: [] for topic in INPUTS}
        self._goal, self._now = START, 0.0
        self._heartbeat_at = self._setpoint_at = self._status_at = self._battery_at = -math.inf
        self._reported, self._mode_began_at = (self.is_armed, self.mode), 0.0

    @property
    def height(self):
        return START[2] - self.position[2]

    def commands(self):
        return [message.command for message in self.received["vehicle_command"]]

    def receive(self, topic, message):
        self.received[topic].append(message)
        if topic == "vehicle_command":
            return self.on_command(message)
        if topic == "offboard_control_mode" and message.position:
            self._heartbeat_at = self._now
        elif topic == "trajectory_setpoint" and all(map(math.isfinite, message.position)):
            self._setpoint_at, self._goal = self._now, tuple(message.position)
        return []

    def on_command(self, command):
        if command.target_system not in (0, SYSTEM) or command.target_component not in (0, AUTOPILOT):
            return []
        ack = self._make(
            "vehicle_command_ack",
            command=command.command,
            result=self.definitions["vehicle_command_ack"].constants["VEHICLE_CMD_RESULT_" + self.run(command)],
            target_system=command.source_system,
            target_component=command.source_component,
        )
        return [ack]

    def run(self, command):
        mode = MODES.get((command.param1, command.param2, command.param3))
        if command.command == ARM_DISARM:
            self.is_armed = command.param1 == 1
        elif command.command == LAND:
            self.mode = "AUTO_LAND"
        elif command.command != SET_MODE or mode is None:
            return "UNSUPPORTED"
        elif mode == "OFFBOARD" and not self.has_stream():
            return "TEMPORARILY_REJECTED"
        else:
            self.mode = mode
        return "ACCEPTED"

    def has_stream(self):
        return self._now - self._heartbeat_at <= STREAM_TIMEOUT

    def step(self, now):
        """Moves on to `now`, in seconds since boot."""
        reach, self._now = SPEED * (now - self._now), now
        if self.mode == "OFFBOARD" and self.is_armed and not self.has_stream():
            self.mode, self.is_in_failsafe = "AUTO_LOITER", True
        self._move(reach)
        north, east, down = self.position
        valid = self.has_position
        published = [self._make("vehicle_local_position", x=north, y=east, z=down, xy_valid=valid, z_valid=valid)]
        state = (self.is_armed, self.mode)
        if self.mode != self._reported[1]:
            self._mode_began_at = now
        if now - self._status_at >= STATUS_PERIOD or state != self._reported:
            self._status_at, self._reported = now, state
            published.append(self._status())
        if now - self._battery_at >= BATTERY_PERIOD:
            self._battery_at = now
            published.append(self._battery())
        return published

    def _move(self, reach):
        if self.is_armed and self.mode == "AUTO_LAND":
            goal = (*self.position[:2], START[2])
            self.is_armed = self.height > 0
        # PX4's position controller takes the newest setpoint, whatever the mode.
        elif self.is_armed and self._now - self._setpoint_at <= STREAM_TIMEOUT:
            goal = self._goal
        else:
            return
        self.position = tuple(
            there if abs(there - here) <= reach else here + math.copysign(reach, there - here)
            for here, there in zip(self.position, goal)
        )
        self.track.append(self.position)

    def _status(self):
        constants = self.definitions["vehicle_status"].constants
        return self._make(
            "vehicle_status",
            arming_state=constants["ARMING_STATE_ARMED" if self.is_armed else "ARMING_STATE_DISARMED"],
            nav_state=constants["NAVIGATION_STATE_" + self.mode],
            nav_state_timestamp=round(self._mode_began_at * 1e6),
            failsafe=self.is_in_failsafe,
            system_id=SYSTEM,
            component_id=AUTOPILOT,
        )

    def _battery(self):
        constants = self.definitions["battery_status"].constants
        low = constants.get("WARNING_LOW") or constants["BATTERY_WARNING_LOW"]
        unknown = {"remaining_capacity_wh": math.nan, "nominal_voltage": math.nan}
        return self._make("battery_status", remaining=0.25, warning=low, **unknown)

    def answer(self, request):
        """Returns the response to a MessageFormatRequest."""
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
