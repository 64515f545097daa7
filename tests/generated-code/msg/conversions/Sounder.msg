uint32 MESSAGE_VERSION = 1
uint64 timestamp
float32 depth # [m] [@invalid NaN]
float32 heat # [degC]
uint64 since # [ns]
float64 noise # [@invalid 0.1]
float32 volume # [L]
