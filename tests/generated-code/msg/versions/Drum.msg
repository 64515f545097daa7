uint64 timestamp
uint32 MESSAGE_VERSION = 2
uint32 volume
uint8 kind # [@enum KIND]
uint8 KIND_ACID = 5
