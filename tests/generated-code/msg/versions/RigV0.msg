uint64 timestamp
uint32 MESSAGE_VERSION = 0
uint8 alarms
uint8 ALARM_LEAK = 0
uint8 ALARM_FIRE = 1
GaugeV0[3] gauges
