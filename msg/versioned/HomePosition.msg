# The place to which the vehicle returns.

uint32 MESSAGE_VERSION = 2 # The version of this definition.

uint64 timestamp # [us] When this was published, counted from boot.
float64 lat # [deg] Latitude in WGS 84.
float64 lon # [deg] Longitude in WGS 84.
float32 alt # [m] Altitude above mean sea level.
float32 x # [m] [@frame NED] Distance north of the local origin.
float32 y # [m] [@frame NED] Distance east of the local origin.
float32 z # [m] [@frame NED] Distance below the local origin.
float32 roll # [rad] The vehicle's roll at home.
float32 pitch # [rad] Its pitch there.
float32 yaw # [rad] Its heading there.
bool valid_alt # Whether the altitude is known.
bool valid_hpos # Whether latitude and longitude are known.
bool valid_lpos # Whether x, y and z are known.
bool valid_attitude # Whether roll, pitch and yaw are known.
bool manual_home # Whether a command chose the place. Otherwise the autopilot did.
uint32 update_count # [-] Goes up whenever home is set.
