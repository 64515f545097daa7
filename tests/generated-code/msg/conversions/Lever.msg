uint32 MESSAGE_VERSION = 1
uint64 timestamp
uint8 state # [@enum STATE]
uint8 STATE_IDLE = 0
uint8 STATE_KILL = 2
uint8 lamps
uint8[2] earlier # [@enum STATE]
uint8 LAMP_RED = 0
uint8 LAMP_GREEN = 1
