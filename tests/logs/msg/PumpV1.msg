uint32 MESSAGE_VERSION = 1
uint64 timestamp
uint16 litres
uint8 state # [@enum STATE]
uint8 STATE_ON = 0
uint8 STATE_OFF = 1
uint8 serial
char[3] tag
