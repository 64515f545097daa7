uint64 timestamp
uint32 MESSAGE_VERSION = 2
uint32 opening
