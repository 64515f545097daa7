# PositionSetpoint as PX4 1.15 has it.

uint64 timestamp # [us]

uint8 SETPOINT_TYPE_POSITION = 0
uint8 SETPOINT_TYPE_VELOCITY = 1
uint8 SETPOINT_TYPE_LOITER = 2
uint8 SETPOINT_TYPE_TAKEOFF = 3
uint8 SETPOINT_TYPE_LAND = 4
uint8 SETPOINT_TYPE_IDLE = 5
uint8 LOITER_TYPE_ORBIT = 0
uint8 LOITER_TYPE_FIGUREEIGHT = 1

bool valid
uint8 type
float32 vx # [m/s] [@frame NED]
float32 vy # [m/s] [@frame NED]
float32 vz # [m/s] [@frame NED]
float64 lat # [deg]
float64 lon # [deg]
float32 alt # [m]
float32 yaw # [rad]
float32 loiter_radius # [m]
float32 loiter_minor_radius # [m]
bool loiter_direction_counter_clockwise
float32 loiter_orientation # [rad]
uint8 loiter_pattern
float32 acceptance_radius # [m]
float32 cruising_speed # [m/s]
bool gliding_enabled
float32 cruising_throttle # [-]
