uint32 MESSAGE_VERSION = 0
uint64 timestamp
uint16 depth # [cm] [@invalid 65535]
float32 heat # [K]
uint64 since # [us]
float32 noise # [@invalid 0.1]
float32 volume # [l]
