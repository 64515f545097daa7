uint32 MESSAGE_VERSION = 2
uint64 timestamp
uint8 volume
uint8 state # [@enum STATE]
uint8 STATE_OFF = 0
uint8 STATE_ON = 1
uint8 owner
char[2] tag
