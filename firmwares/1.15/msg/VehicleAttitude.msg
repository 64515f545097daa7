# VehicleAttitude as PX4 1.15 has it.

uint64 timestamp # [us]
uint64 timestamp_sample # [us]
float32[4] q # [-]
float32[4] delta_q_reset # [-]
uint8 quat_reset_counter # [-]

# TOPICS vehicle_attitude vehicle_attitude_groundtruth external_ins_attitude
# TOPICS estimator_attitude
