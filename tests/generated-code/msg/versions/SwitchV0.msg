uint32 MESSAGE_VERSION = 0
uint64 timestamp
uint8 state # [@enum STATE]
uint8 STATE_OFF = 0
uint8 STATE_LOW = 1
uint8 STATE_HIGH = 2
