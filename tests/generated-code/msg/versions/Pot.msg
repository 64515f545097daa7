uint32 MESSAGE_VERSION = 2
uint64 timestamp
uint8 level
uint8 way
