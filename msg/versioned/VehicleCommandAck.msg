# The answer to a VehicleCommand.
#
# The results are those of MAVLink's command protocol.

uint32 MESSAGE_VERSION = 1 # The version of this definition.

uint64 timestamp # [us] When this was published, counted from boot.

uint8 ORB_QUEUE_LENGTH = 8 # How many messages wait for a slow reader.

uint32 command # [-] The id of the command that is answered.
uint8 result # [@enum VEHICLE_CMD_RESULT] What became of it.

uint8 VEHICLE_CMD_RESULT_ACCEPTED = 0 # Carried out.
uint8 VEHICLE_CMD_RESULT_TEMPORARILY_REJECTED = 1 # Not now. A later try may succeed.
uint8 VEHICLE_CMD_RESULT_DENIED = 2 # Refused, and would be again.
uint8 VEHICLE_CMD_RESULT_UNSUPPORTED = 3 # The receiver does not know the command.
uint8 VEHICLE_CMD_RESULT_FAILED = 4 # Tried without success.
uint8 VEHICLE_CMD_RESULT_IN_PROGRESS = 5 # Still running. A final result will follow.
uint8 VEHICLE_CMD_RESULT_CANCELLED = 6 # Stopped on request.
uint8 VEHICLE_CMD_RESULT_COMMAND_LONG_ONLY = 7 # Must come as COMMAND_LONG.
uint8 VEHICLE_CMD_RESULT_COMMAND_INT_ONLY = 8 # Must come as COMMAND_INT.
uint8 VEHICLE_CMD_RESULT_UNSUPPORTED_MAV_FRAME = 9 # The receiver takes no position in this frame.

uint8 result_param1 # [-] While in progress, the percentage done, or 255 if that is unknown. Otherwise a reason that depends on the command.
int32 result_param2 # [-] More about the result, in a way that depends on the command.

uint16 ARM_AUTH_DENIED_REASON_GENERIC = 0 # Arming was refused for a reason not listed here.
uint16 ARM_AUTH_DENIED_REASON_NONE = 1 # Arming was refused with no reason given.
uint16 ARM_AUTH_DENIED_REASON_INVALID_WAYPOINT = 2 # Arming was refused because of a waypoint.
uint16 ARM_AUTH_DENIED_REASON_TIMEOUT = 3 # The authoriser did not answer in time.
uint16 ARM_AUTH_DENIED_REASON_AIRSPACE_IN_USE = 4 # Arming was refused because others use the airspace.
uint16 ARM_AUTH_DENIED_REASON_BAD_WEATHER = 5 # Arming was refused because of the weather.

uint8 target_system # [-] The system that sent the command.
uint16 target_component # [-] The component or mode executor that sent it.
bool from_external # Whether this answer comes from outside the autopilot.
