uint32 MESSAGE_VERSION = 1
uint64 timestamp
float32 depth # [@invalid NaN]
float32 north # [@invalid NaN]
