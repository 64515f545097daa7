uint32 MESSAGE_VERSION = 1
uint64 timestamp
float32 speed # [km/h] [@invalid -1]
float32 gust # [km/h]
