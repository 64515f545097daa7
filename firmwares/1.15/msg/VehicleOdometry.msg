# VehicleOdometry as PX4 1.15 has it.

uint64 timestamp # [us]
uint64 timestamp_sample # [us]

uint8 POSE_FRAME_UNKNOWN = 0
uint8 POSE_FRAME_NED = 1
uint8 POSE_FRAME_FRD = 2

uint8 pose_frame
float32[3] position # [m] [@frame pose_frame]
float32[4] q # [-]

uint8 VELOCITY_FRAME_UNKNOWN = 0
uint8 VELOCITY_FRAME_NED = 1
uint8 VELOCITY_FRAME_FRD = 2
uint8 VELOCITY_FRAME_BODY_FRD = 3

uint8 velocity_frame
float32[3] velocity # [m/s] [@frame velocity_frame]
float32[3] angular_velocity # [rad/s] [@frame body FRD]
float32[3] position_variance # [m^2]
float32[3] orientation_variance # [rad^2] [@frame body FRD]
float32[3] velocity_variance # [m^2/s^2]
uint8 reset_counter # [-]
int8 quality # [-]

# TOPICS vehicle_odometry vehicle_mocap_odometry vehicle_visual_odometry
# TOPICS estimator_odometry
