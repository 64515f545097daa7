uint32 MESSAGE_VERSION = 1
uint64 timestamp
float32 share # [%] [@range 0, 100] [@invalid NaN]
uint8 gear # [@range 0, 5]
