uint64 timestamp
float32 load # [kg]
float32 sway # [m]
