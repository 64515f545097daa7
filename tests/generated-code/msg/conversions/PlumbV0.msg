uint32 MESSAGE_VERSION = 0
uint64 timestamp
float32 depth # [cm] [@invalid NaN]
float32 north # [@frame NED] [@invalid NaN]
