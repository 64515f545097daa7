# HomePosition as PX4 1.15 has it.

uint64 timestamp # [us]
float64 lat # [deg]
float64 lon # [deg]
float32 alt # [m]
float32 x # [m] [@frame NED]
float32 y # [m] [@frame NED]
float32 z # [m] [@frame NED]
float32 yaw # [rad]
bool valid_alt
bool valid_hpos
bool valid_lpos
bool manual_home
uint32 update_count # [-]
