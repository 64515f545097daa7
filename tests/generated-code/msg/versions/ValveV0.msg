uint64 timestamp
uint32 MESSAGE_VERSION = 0
uint8 opening
