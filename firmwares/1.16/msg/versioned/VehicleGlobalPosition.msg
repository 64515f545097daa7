# VehicleGlobalPosition as PX4 1.16 has it.

uint32 MESSAGE_VERSION = 0

uint64 timestamp # [us]
uint64 timestamp_sample # [us]
float64 lat # [deg]
float64 lon # [deg]
float32 alt # [m]
float32 alt_ellipsoid # [m]
bool lat_lon_valid
bool alt_valid
float32 delta_alt # [m]
float32 delta_terrain # [m]
uint8 lat_lon_reset_counter # [-]
uint8 alt_reset_counter # [-]
uint8 terrain_reset_counter # [-]
float32 eph # [m]
float32 epv # [m]
float32 terrain_alt # [m]
bool terrain_alt_valid
bool dead_reckoning

# TOPICS vehicle_global_position vehicle_global_position_groundtruth external_ins_global_position
# TOPICS estimator_global_position
# TOPICS aux_global_position
