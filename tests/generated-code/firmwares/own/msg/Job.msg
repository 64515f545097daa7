uint64 timestamp
uint16 command # [@enum JOB]
float32 param1
float32 param2
uint16 JOB_MOVE = 1 # Move |[@enum GEAR] Gear|[deg] Angle|
uint16 JOB_STOP = 2 # Stop |Unused|Unused|
uint16 JOB_HONK = 3 # Honk |Unused|Unused|
uint8 GEAR_LOW = 1
uint8 GEAR_HIGH = 3
uint8 GEAR_BACK = 5
