uint64 timestamp
uint32 MESSAGE_VERSION = 0
uint8 kind # [@enum KIND]
uint8 KIND_A = 1
uint8 KIND_B = 0
uint8 level
float32 heat # [@invalid -1]
float32[2] probes
char[4] name
float32 litres
uint8 alarms
uint8 ALARM_LEAK = 0
uint8 ALARM_FIRE = 1
ValveV0[2] valves
float32 speed # [m/s]
uint8[2] history # [@enum KIND]
