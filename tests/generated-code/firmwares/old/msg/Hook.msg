uint64 timestamp
float32 load # [kg]
