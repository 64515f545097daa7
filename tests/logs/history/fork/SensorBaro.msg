uint64 timestamp
float32 pressure
