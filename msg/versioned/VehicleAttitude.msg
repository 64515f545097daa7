# How the vehicle is turned, as the estimator sees it.

uint32 MESSAGE_VERSION = 0 # The version of this definition.

uint64 timestamp # [us] When this was published, counted from boot.
uint64 timestamp_sample # [us] When the measurement was taken.
float32[4] q # [-] A Hamilton quaternion w, x, y, z, which takes vectors from forward, right, down into north, east, down.
float32[4] delta_q_reset # [-] The rotation by which the estimate jumped at its last reset.
uint8 quat_reset_counter # [-] Goes up whenever the estimate jumps.

# TOPICS vehicle_attitude vehicle_attitude_groundtruth external_ins_attitude
# TOPICS estimator_attitude
