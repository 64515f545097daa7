uint64 timestamp
uint32 MESSAGE_VERSION = 1
float32 reach # [m]
float32 pace # [km/h]
