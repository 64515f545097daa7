uint64 timestamp
uint32 MESSAGE_VERSION = 1
uint8 kind # [@enum KIND]
uint8 KIND_A = 0
uint8 KIND_B = 1
int16 level
float64 heat # [@invalid NaN]
float32[3] probes
char[6] name
float32 volume
uint16 alarms
uint8 ALARM_LEAK = 1
uint8 ALARM_FIRE = 0
uint8 ALARM_FROST = 9
Valve[2] valves
float32 speed # [km/h]
uint8[2] history # [@enum KIND]
float32 pressure # [@invalid NaN]
uint32 fills
