uint64 timestamp
uint8 state # [@enum STATE]
uint8 STATE_SHUT = 0
uint8 STATE_OPEN = 1
uint8 STATE_STUCK = 2
uint8 faults
uint8 FAULT_HOT = 0
uint8 FAULT_WET = 1
uint8 code
float32 depth # [m]
