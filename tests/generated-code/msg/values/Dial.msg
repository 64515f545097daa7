uint64 timestamp
float32 level
