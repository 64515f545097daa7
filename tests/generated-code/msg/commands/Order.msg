uint64 timestamp
uint32 op # [@enum OP]
float32 param1
float64 param2
float32 param3
uint8 source_component
uint16 OP_A = 1 # First |[m] [@frame NED] [@range 0, 10] [@invalid -1] Lift height (above ground)|Reserved fuel|Unused|
uint32 OP_B = 70000 # Second |[@enum GEAR] Gear|A phrase far too long to be a name|Build|
uint16 OP_OPTION = 2
uint16 OP_COUNTED = 3 # Third |Steps|Type|Empty|
uint8 GEAR_UP = 1
uint8 GEAR_DOWN = 2
