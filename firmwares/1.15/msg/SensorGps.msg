# SensorGps as PX4 1.15 has it.

uint64 timestamp # [us]
uint64 timestamp_sample # [us]
uint32 device_id # [-]
float64 latitude_deg # [deg]
float64 longitude_deg # [deg]
float64 altitude_msl_m # [m]
float64 altitude_ellipsoid_m # [m]
float32 s_variance_m_s # [m/s]
float32 c_variance_rad # [rad]

uint8 FIX_TYPE_NONE = 1
uint8 FIX_TYPE_2D = 2
uint8 FIX_TYPE_3D = 3
uint8 FIX_TYPE_RTCM_CODE_DIFFERENTIAL = 4
uint8 FIX_TYPE_RTK_FLOAT = 5
uint8 FIX_TYPE_RTK_FIXED = 6
uint8 FIX_TYPE_EXTRAPOLATED = 8

uint8 fix_type
float32 eph # [m]
float32 epv # [m]
float32 hdop # [-]
float32 vdop # [-]
int32 noise_per_ms # [-]
uint16 automatic_gain_control # [-]

uint8 JAMMING_STATE_UNKNOWN = 0
uint8 JAMMING_STATE_OK = 1
uint8 JAMMING_STATE_WARNING = 2
uint8 JAMMING_STATE_CRITICAL = 3

uint8 jamming_state
int32 jamming_indicator # [-]

uint8 SPOOFING_STATE_UNKNOWN = 0
uint8 SPOOFING_STATE_NONE = 1
uint8 SPOOFING_STATE_INDICATED = 2
uint8 SPOOFING_STATE_MULTIPLE = 3

uint8 spoofing_state
float32 vel_m_s # [m/s]
float32 vel_n_m_s # [m/s] [@frame NED]
float32 vel_e_m_s # [m/s] [@frame NED]
float32 vel_d_m_s # [m/s] [@frame NED]
float32 cog_rad # [rad]
bool vel_ned_valid
int32 timestamp_time_relative # [us]
uint64 time_utc_usec # [us]
uint8 satellites_used # [-]
float32 heading # [rad]
float32 heading_offset # [rad]
float32 heading_accuracy # [rad]
float32 rtcm_injection_rate # [Hz]
uint8 selected_rtcm_instance # [-]
bool rtcm_crc_failed

uint8 RTCM_MSG_USED_UNKNOWN = 0
uint8 RTCM_MSG_USED_NOT_USED = 1
uint8 RTCM_MSG_USED_USED = 2

uint8 rtcm_msg_used

# TOPICS sensor_gps vehicle_gps_position
