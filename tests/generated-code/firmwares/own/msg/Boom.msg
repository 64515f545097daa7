uint64 timestamp
float32 angle # [rad]
