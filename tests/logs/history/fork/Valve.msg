uint64 timestamp
uint8 state # [@enum STATE]
uint8 STATE_OPEN = 0
uint8 STATE_SHUT = 1
uint8 STATE_LEAKING = 2
uint8 faults
uint8 FAULT_HOT = 0
uint8 FAULT_WET = 1
uint8 code
float32 depth # [cm]
