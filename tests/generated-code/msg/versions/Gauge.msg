uint64 timestamp
uint32 MESSAGE_VERSION = 1
float32 depth # [cm] [@invalid NaN]
float32 heat
float64 flow
