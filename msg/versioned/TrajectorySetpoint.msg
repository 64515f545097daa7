# What the position controller should follow.
#
# NaN leaves a value uncontrolled, axis by axis. The values that are given should describe one motion that the vehicle can fly.

uint32 MESSAGE_VERSION = 0 # The version of this definition.

uint64 timestamp # [us] When this was published, counted from boot.
float32[3] position # [m] [@frame NED] [@invalid NaN] Where to be.
float32[3] velocity # [m/s] [@frame NED] [@invalid NaN] How fast to move.
float32[3] acceleration # [m/s^2] [@frame NED] [@invalid NaN] How to accelerate.
float32[3] jerk # [m/s^3] [@frame NED] [@invalid NaN] Change of acceleration, which is logged and not followed.
float32 yaw # [rad] [@range -pi, pi] [@invalid NaN] Heading from north.
float32 yawspeed # [rad/s] [@invalid NaN] Rate of turn about the downward axis.
