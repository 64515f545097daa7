uint64 timestamp
uint8 fix # [@enum FIX]
uint16 wide_fix # [@enum FIX]
int8[40] signs # [@enum SIGN]
uint8 axes
uint16 faults
uint16 unruled # [@enum F] bitmask
uint8 op # [@enum OP]
uint8 FIX_2D = 2
uint8 FIX_SELF = 3
uint8 FIX_UNRECOGNIZED = 4
uint8 FIX_PLANAR = 2
int8 SIGN_MINUS = -1
int8 SIGN_PLUS = 1
uint8 AXIS_NONE = 0
uint8 AXIS_X = 1
uint8 AXIS_Y = 2
uint8 AXIS_Z = 4
uint8 F_A = 0
uint8 F_B = 1
uint8 F_C = 2
uint8 F_D = 3
uint8 OP_SMALL = 44
uint16 OP_BIG = 300
