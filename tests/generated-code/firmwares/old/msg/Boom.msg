uint64 timestamp
float32 angle # [deg]
