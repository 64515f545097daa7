uint32 MESSAGE_VERSION = 0
uint64 timestamp
float32 speed # [m/s] [@invalid -1]
float32 gust # [m/s]
