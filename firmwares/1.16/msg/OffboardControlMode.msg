# OffboardControlMode as PX4 1.16 has it.

uint64 timestamp # [us]
bool position
bool velocity
bool acceleration
bool attitude
bool body_rate
bool thrust_and_torque
bool direct_actuator
