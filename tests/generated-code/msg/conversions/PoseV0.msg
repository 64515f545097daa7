uint32 MESSAGE_VERSION = 0
uint64 timestamp
float32[4] q
int16 x # [cm] [@invalid -1]
int16 y # [cm] [@invalid -1]
float32[3] probes
