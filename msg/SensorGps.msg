# What a satellite receiver reports.
#
# The bridges carry vehicle_gps_position, which is the receiver that PX4 has chosen, or a blend of several.

uint64 timestamp # [us] When position and velocity held, counted from boot.
uint64 timestamp_sample # [us] When the measurement was taken.
uint32 device_id # [-] Tells receivers apart, and is the same after a restart.
float64 latitude_deg # [deg] Latitude in WGS 84.
float64 longitude_deg # [deg] Longitude in WGS 84.
float64 altitude_msl_m # [m] Altitude above mean sea level.
float64 altitude_ellipsoid_m # [m] Height over the WGS 84 ellipsoid.
float32 s_variance_m_s # [m/s] How far off the speed may be. Despite its name, it is not squared.
float32 c_variance_rad # [rad] How far off the course may be. Despite its name, it is not squared.

uint8 FIX_TYPE_NONE = 1 # No position.
uint8 FIX_TYPE_2D = 2 # A position without an altitude.
uint8 FIX_TYPE_3D = 3 # A position with an altitude.
uint8 FIX_TYPE_RTCM_CODE_DIFFERENTIAL = 4 # Improved by differential corrections.
uint8 FIX_TYPE_RTK_FLOAT = 5 # RTK, with the carrier cycles still estimated.
uint8 FIX_TYPE_RTK_FIXED = 6 # RTK, with the carrier cycles resolved.
uint8 FIX_TYPE_EXTRAPOLATED = 8 # Carried forward from an earlier fix.

uint8 fix_type # [@enum FIX_TYPE] How good the solution is.
float32 eph # [m] How far off the position may be horizontally.
float32 epv # [m] How far off it may be vertically.
float32 hdop # [-] The factor by which the satellites' geometry enlarges horizontal errors.
float32 vdop # [-] The same for vertical errors.
int32 noise_per_ms # [-] The level of noise, on the receiver's own scale.
uint16 automatic_gain_control # [-] The gain of its amplifier, on its own scale.

uint8 JAMMING_STATE_UNKNOWN = 0 # The receiver does not say.
uint8 JAMMING_STATE_OK = 1 # There is no interference.
uint8 JAMMING_STATE_MITIGATED = 2 # There is interference, and the receiver copes.
uint8 JAMMING_STATE_DETECTED = 3 # There is interference that it cannot remove.

uint8 jamming_state # [@enum JAMMING_STATE] Whether the signals are being drowned out.
int32 jamming_indicator # [-] The strength of the interference, on the receiver's own scale.

uint8 SPOOFING_STATE_UNKNOWN = 0 # The receiver does not say.
uint8 SPOOFING_STATE_OK = 1 # There is no sign of forged signals.
uint8 SPOOFING_STATE_MITIGATED = 2 # There are forged signals, and the receiver copes.
uint8 SPOOFING_STATE_DETECTED = 3 # There are forged signals that may mislead it.

uint8 spoofing_state # [@enum SPOOFING_STATE] Whether the signals are being forged.

uint8 AUTHENTICATION_STATE_UNKNOWN = 0 # The receiver does not say.
uint8 AUTHENTICATION_STATE_INITIALIZING = 1 # The check is starting.
uint8 AUTHENTICATION_STATE_ERROR = 2 # The check has failed.
uint8 AUTHENTICATION_STATE_OK = 3 # The signals are genuine.
uint8 AUTHENTICATION_STATE_DISABLED = 4 # The check is switched off.

uint8 authentication_state # [@enum AUTHENTICATION_STATE] The result of checking the satellites' signatures.
float32 vel_m_s # [m/s] Speed over the ground.
float32 vel_n_m_s # [m/s] [@frame NED] Velocity to the north.
float32 vel_e_m_s # [m/s] [@frame NED] Velocity to the east.
float32 vel_d_m_s # [m/s] [@frame NED] Velocity downward.
float32 cog_rad # [rad] The direction of travel from north, wherever the nose points.
bool vel_ned_valid # Whether the three velocities can be used.
int32 timestamp_time_relative # [us] How long after the timestamp the UTC time held.
uint64 time_utc_usec # [us] UTC since 1970, or 0 until the receiver knows it.
uint8 satellites_used # [-] How many satellites the solution rests on.

uint32 SYSTEM_ERROR_OK = 0 # Nothing is wrong.
uint32 SYSTEM_ERROR_INCOMING_CORRECTIONS = 1 # The corrections that it receives are faulty.
uint32 SYSTEM_ERROR_CONFIGURATION = 2 # Its settings are wrong.
uint32 SYSTEM_ERROR_SOFTWARE = 4 # Its firmware has had a fault.
uint32 SYSTEM_ERROR_ANTENNA = 8 # The antenna has a fault.
uint32 SYSTEM_ERROR_EVENT_CONGESTION = 16 # Events come faster than it can handle them.
uint32 SYSTEM_ERROR_CPU_OVERLOAD = 32 # Its processor cannot keep up.
uint32 SYSTEM_ERROR_OUTPUT_CONGESTION = 64 # It has more to send than the link can take.

uint32 system_error # [-] What the receiver reports as wrong with itself.
float32 heading # [rad] [@invalid NaN] Where the nose points from north, as two antennas measure it.
float32 heading_offset # [rad] [@invalid NaN] The angle from the nose to the line between the two antennas.
float32 heading_accuracy # [rad] How far off the heading may be.
float32 rtcm_injection_rate # [Hz] How often corrections are passed to the receiver.
uint8 selected_rtcm_instance # [-] The instance of the corrections' topic that is in use.
bool rtcm_crc_failed # Whether a correction arrived damaged.

uint8 RTCM_MSG_USED_UNKNOWN = 0 # The receiver does not say.
uint8 RTCM_MSG_USED_NOT_USED = 1 # It was dropped.
uint8 RTCM_MSG_USED_USED = 2 # It was applied.

uint8 rtcm_msg_used # [@enum RTCM_MSG_USED] What became of the last correction.
float32 antenna_offset_x # [m] [@frame body frame FRD] How far forward the antenna is mounted.
float32 antenna_offset_y # [m] [@frame body frame FRD] How far to the right it is mounted.
float32 antenna_offset_z # [m] [@frame body frame FRD] How far down it is mounted.

# TOPICS sensor_gps vehicle_gps_position
