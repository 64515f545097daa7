uint32 MESSAGE_VERSION = 0
uint64 timestamp
float32 share # [-] [@range 0, 1] [@invalid NaN]
uint8 gear # [@range 0, 9]
