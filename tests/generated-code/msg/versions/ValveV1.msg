uint64 timestamp
uint32 MESSAGE_VERSION = 1
uint16 opening
