uint64 timestamp
float32 width # [cm]
