# TrajectorySetpoint as PX4 1.17 has it.

uint32 MESSAGE_VERSION = 0

uint64 timestamp # [us]
float32[3] position # [m] [@frame NED]
float32[3] velocity # [m/s] [@frame NED]
float32[3] acceleration # [m/s^2] [@frame NED]
float32[3] jerk # [m/s^3] [@frame NED]
float32 yaw # [rad]
float32 yawspeed # [rad/s]
