uint32 MESSAGE_VERSION = 1
uint64 timestamp
float32 width # [m]
float32 flow
