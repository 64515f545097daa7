uint64 timestamp
uint32 MESSAGE_VERSION = 1
uint8 mode # [@enum MODE]
uint8 alarms
uint16 length # [cm]
float32 pace # [km/h]
Hook[1] hooks
uint8 MODE_PARK = 0
uint8 MODE_SWING = 1
uint8 MODE_LIFT = 3
uint8 MODE_TEST = 5
uint8 MODE_TOW = 9
uint8 ALARM_FIRE = 0
uint8 ALARM_TILT = 1
uint8 ALARM_DUST = 2
