uint64 timestamp
uint32 MESSAGE_VERSION = 2
float32 reach # [m]
float32 speed # [m/s]
float32 wind # [m/s]
uint8 drivers
uint8 mode # [@enum MODE]
uint8 alarms
Hook[2] hooks
Hook spare
uint8 MODE_PARK = 0
uint8 MODE_LIFT = 1
uint8 MODE_SWING = 3
uint8 MODE_DROP = 5
uint8 ALARM_TILT = 0
uint8 ALARM_FIRE = 1
uint8 ALARM_ICE = 2
