uint32 MESSAGE_VERSION = 0
uint64 timestamp
float32 height # [m]
float32 reach # [m] [@invalid NaN]
uint8 lamps
uint8 LAMP_A = 1
uint8 LAMP_C = 4
