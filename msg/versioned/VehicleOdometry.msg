# Where the vehicle is and how it moves.
#
# The estimator publishes it, and motion capture or vision systems send it in.

uint32 MESSAGE_VERSION = 0 # The version of this definition.

uint64 timestamp # [us] When this was published, counted from boot.
uint64 timestamp_sample # [us] When the measurement was taken.
uint8 pose_frame # [@enum POSE_FRAME] The frame of position and attitude.

uint8 POSE_FRAME_UNKNOWN = 0 # Not stated.
uint8 POSE_FRAME_NED = 1 # North, east, down.
uint8 POSE_FRAME_FRD = 2 # Level and fixed to the Earth, but turned from north by some constant angle.

float32[3] position # [m] [@frame pose_frame] [@invalid NaN] Position from the local origin.
float32[4] q # [-] [@invalid NaN first element] Attitude as a Hamilton quaternion w, x, y, z, which takes body vectors into the pose frame.
uint8 velocity_frame # [@enum VELOCITY_FRAME] The frame of the velocity.

uint8 VELOCITY_FRAME_UNKNOWN = 0 # Not stated.
uint8 VELOCITY_FRAME_NED = 1 # North, east, down.
uint8 VELOCITY_FRAME_FRD = 2 # Level and fixed to the Earth, but turned from north by some constant angle.
uint8 VELOCITY_FRAME_BODY_FRD = 3 # Forward, right, down, turning with the vehicle.

float32[3] velocity # [m/s] [@frame velocity_frame] [@invalid NaN] Linear velocity.
float32[3] angular_velocity # [rad/s] [@frame body FRD] [@invalid NaN] Rates of roll, pitch and yaw.
float32[3] position_variance # [m^2] Uncertainty of each coordinate.
float32[3] orientation_variance # [rad^2] [@frame body FRD] Uncertainty of the attitude about each axis.
float32[3] velocity_variance # [m^2/s^2] Uncertainty of each part of the velocity.
uint8 reset_counter # [-] Goes up whenever the estimate jumps.
int8 quality # [-] [@invalid 0] The source's own rating, which PX4 ignores.

# TOPICS vehicle_odometry vehicle_mocap_odometry vehicle_visual_odometry
# TOPICS estimator_odometry
