# Which kind of setpoint an offboard program sends.
#
# It is also the sign of life that keeps the vehicle in offboard mode, so publish it steadily.

uint64 timestamp # [us] When this was published, counted from boot.
bool position # Positions, in TrajectorySetpoint.
bool velocity # Velocities, in TrajectorySetpoint.
bool acceleration # Accelerations, in TrajectorySetpoint.
bool attitude # Attitudes.
bool body_rate # Rates of roll, pitch and yaw.
bool thrust_and_torque # Thrust and torque.
bool direct_actuator # Values for each motor and servo.
