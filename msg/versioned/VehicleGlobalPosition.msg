# The estimator's position on the globe.
#
# It combines all sensors. SensorGps has what the receiver alone reports.

uint32 MESSAGE_VERSION = 0 # The version of this definition.

uint64 timestamp # [us] When this was published, counted from boot.
uint64 timestamp_sample # [us] When the measurement was taken.
float64 lat # [deg] Latitude in WGS 84.
float64 lon # [deg] Longitude in WGS 84.
float32 alt # [m] Altitude above mean sea level.
float32 alt_ellipsoid # [m] Height over the WGS 84 ellipsoid.
bool lat_lon_valid # Whether latitude and longitude can be used.
bool alt_valid # Whether the altitude can be used.
float32 delta_alt # [m] How far the altitude jumped at its last reset.
float32 delta_terrain # [m] How far the ground's altitude jumped at its last reset.
uint8 lat_lon_reset_counter # [-] Goes up whenever latitude and longitude jump.
uint8 alt_reset_counter # [-] Goes up whenever the altitude jumps.
uint8 terrain_reset_counter # [-] Goes up whenever the ground's altitude jumps.
float32 eph # [m] Horizontal uncertainty, as one standard deviation.
float32 epv # [m] Vertical uncertainty, as one standard deviation.
float32 terrain_alt # [m] Altitude of the ground below the vehicle.
bool terrain_alt_valid # Whether the ground's altitude can be used.
bool dead_reckoning # Whether no sensor corrects the position at present, so that it drifts.

# TOPICS vehicle_global_position vehicle_global_position_groundtruth external_ins_global_position
# TOPICS estimator_global_position
