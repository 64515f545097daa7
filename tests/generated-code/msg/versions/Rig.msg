uint64 timestamp
uint32 MESSAGE_VERSION = 1
uint8 alarms
uint8 ALARM_LEAK = 0
uint8 ALARM_FROST = 2
Gauge[3] gauges
