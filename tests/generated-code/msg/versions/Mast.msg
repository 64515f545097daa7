uint32 MESSAGE_VERSION = 2
uint64 timestamp
float32 height # [mm]
float32 reach # [cm] [@invalid -1]
uint8 lamps
uint8 LAMP_Z = 1
uint8 LAMP_B = 2
uint8 LAMP_C = 4
