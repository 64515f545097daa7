# The estimator's position, velocity and heading, measured from a local origin.
#
# The axes point north, east and down. The origin is where the vehicle stood when the estimator started.
#
# The estimate can jump. Each such reset raises a counter, and a delta gives the size of the last one.

uint32 MESSAGE_VERSION = 1 # The version of this definition.

uint64 timestamp # [us] When this was published, counted from boot.
uint64 timestamp_sample # [us] When the measurement was taken.
bool xy_valid # Whether x and y can be used.
bool z_valid # Whether z can be used.
bool v_xy_valid # Whether vx and vy can be used.
bool v_z_valid # Whether vz can be used.
float32 x # [m] [@frame NED] Distance north of the origin.
float32 y # [m] [@frame NED] Distance east of the origin.
float32 z # [m] [@frame NED] Distance below the origin, so it falls as the vehicle climbs.
float32[2] delta_xy # [m] How far x and y jumped at their last reset.
uint8 xy_reset_counter # [-] Goes up whenever x and y jump.
float32 delta_z # [m] How far z jumped at its last reset.
uint8 z_reset_counter # [-] Goes up whenever z jumps.
float32 vx # [m/s] [@frame NED] Velocity to the north.
float32 vy # [m/s] [@frame NED] Velocity to the east.
float32 vz # [m/s] [@frame NED] Velocity downward.
float32 z_deriv # [m/s] [@frame NED] How fast z itself changes, which may differ from vz.
float32[2] delta_vxy # [m/s] How far vx and vy jumped at their last reset.
uint8 vxy_reset_counter # [-] Goes up whenever vx and vy jump.
float32 delta_vz # [m/s] How far vz jumped at its last reset.
uint8 vz_reset_counter # [-] Goes up whenever vz jumps.
float32 ax # [m/s^2] [@frame NED] Acceleration to the north.
float32 ay # [m/s^2] [@frame NED] Acceleration to the east.
float32 az # [m/s^2] [@frame NED] Acceleration downward.
float32 heading # [rad] Where the nose points, clockwise from north and within half a turn either way.
float32 heading_var # [rad^2] Uncertainty of the heading.
float32 unaided_heading # [rad] The heading that the gyros alone would give.
float32 delta_heading # [rad] How far the heading jumped at its last reset.
uint8 heading_reset_counter # [-] Goes up whenever the heading jumps.
bool heading_good_for_control # Whether the heading has settled enough to steer by.
float32 tilt_var # [rad^2] Uncertainty of the tilt.
bool xy_global # Whether the origin's latitude and longitude are known.
bool z_global # Whether the origin's altitude is known.
uint64 ref_timestamp # [us] When the origin was placed on the globe, counted from boot.
float64 ref_lat # [deg] Latitude of the origin in WGS 84.
float64 ref_lon # [deg] Longitude of the origin in WGS 84.
float32 ref_alt # [m] Altitude of the origin above mean sea level.
bool dist_bottom_valid # Whether the height above ground can be used.
float32 dist_bottom # [m] Height above the ground.
float32 dist_bottom_var # [m^2] Uncertainty of that height.
float32 delta_dist_bottom # [m] How far it jumped at its last reset.
uint8 dist_bottom_reset_counter # [-] Goes up whenever it jumps.
uint8 dist_bottom_sensor_bitfield # [-] The sensors that the height above ground comes from.

uint8 DIST_BOTTOM_SENSOR_NONE = 0 # No sensor.
uint8 DIST_BOTTOM_SENSOR_RANGE = 1 # A rangefinder.
uint8 DIST_BOTTOM_SENSOR_FLOW = 2 # Optical flow.

float32 eph # [m] Horizontal uncertainty of the position, as one standard deviation.
float32 epv # [m] Vertical uncertainty of the position, as one standard deviation.
float32 evh # [m/s] Horizontal uncertainty of the velocity, as one standard deviation.
float32 evv # [m/s] Vertical uncertainty of the velocity, as one standard deviation.
bool dead_reckoning # Whether no sensor corrects the position at present, so that it drifts.
float32 vxy_max # [m/s] The highest horizontal speed that the sensors can follow. Infinity means no limit.
float32 vz_max # [m/s] The highest vertical speed that they can follow. Infinity means no limit.
float32 hagl_min # [m] The least height above ground at which they work. Infinity means no limit.
float32 hagl_max_z # [m] The greatest height above ground at which altitude can be held. Infinity means no limit.
float32 hagl_max_xy # [m] The greatest height above ground at which position can be held. Infinity means no limit.

# TOPICS vehicle_local_position vehicle_local_position_groundtruth external_ins_local_position
# TOPICS estimator_local_position
