uint32 MESSAGE_VERSION = 2
uint64 timestamp
float32 depth # [m] [@invalid NaN]
float32 north # [@frame ENU] [@invalid NaN]
