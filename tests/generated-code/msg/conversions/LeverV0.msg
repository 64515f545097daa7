uint32 MESSAGE_VERSION = 0
uint64 timestamp
uint8 state # [@enum STATE]
uint8 STATE_OLD = 1
uint8 STATE_LAND = 2
uint8 lamps
uint8[2] earlier # [@enum STATE]
uint8 LAMP_RED = 0
uint8 LAMP_BLUE = 1
