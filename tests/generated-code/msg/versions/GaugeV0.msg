uint64 timestamp
uint32 MESSAGE_VERSION = 0
float32 depth # [m] [@invalid -1]
float32 heat # [@invalid 0.1]
float64 flow # [@invalid -1]
