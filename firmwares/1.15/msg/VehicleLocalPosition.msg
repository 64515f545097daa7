# VehicleLocalPosition as PX4 1.15 has it.

uint64 timestamp # [us]
uint64 timestamp_sample # [us]
bool xy_valid
bool z_valid
bool v_xy_valid
bool v_z_valid
float32 x # [m] [@frame NED]
float32 y # [m] [@frame NED]
float32 z # [m] [@frame NED]
float32[2] delta_xy # [m]
uint8 xy_reset_counter # [-]
float32 delta_z # [m]
uint8 z_reset_counter # [-]
float32 vx # [m/s] [@frame NED]
float32 vy # [m/s] [@frame NED]
float32 vz # [m/s] [@frame NED]
float32 z_deriv # [m/s] [@frame NED]
float32[2] delta_vxy # [m/s]
uint8 vxy_reset_counter # [-]
float32 delta_vz # [m/s]
uint8 vz_reset_counter # [-]
float32 ax # [m/s^2] [@frame NED]
float32 ay # [m/s^2] [@frame NED]
float32 az # [m/s^2] [@frame NED]
float32 heading # [rad]
float32 heading_var # [rad^2]
float32 unaided_heading # [rad]
float32 delta_heading # [rad]
uint8 heading_reset_counter # [-]
bool heading_good_for_control
float32 tilt_var # [rad^2]
bool xy_global
bool z_global
uint64 ref_timestamp # [us]
float64 ref_lat # [deg]
float64 ref_lon # [deg]
float32 ref_alt # [m]
float32 dist_bottom # [m]
bool dist_bottom_valid
uint8 dist_bottom_sensor_bitfield # [-]

uint8 DIST_BOTTOM_SENSOR_NONE = 0
uint8 DIST_BOTTOM_SENSOR_RANGE = 1
uint8 DIST_BOTTOM_SENSOR_FLOW = 2

float32 eph # [m]
float32 epv # [m]
float32 evh # [m/s]
float32 evv # [m/s]
bool dead_reckoning
float32 vxy_max # [m/s]
float32 vz_max # [m/s]
float32 hagl_min # [m]
float32 hagl_max # [m]

# TOPICS vehicle_local_position vehicle_local_position_groundtruth external_ins_local_position
# TOPICS estimator_local_position
