uint32 MESSAGE_VERSION = 1
uint64 timestamp
float32[2] offset # [m] [@invalid NaN]
