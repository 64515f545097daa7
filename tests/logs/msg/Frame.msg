uint64 timestamp
Rotor[2] rotors
Rotor tail
float32[3] trim # [@invalid NaN]
char[4] name
bool armed
uint8 level # [@invalid 255]
float32 mass
uint8 mode # [@enum MODE]
uint8 MODE_IDLE = 0
uint8 MODE_TEST = 255
uint8 faults
uint8 FAULT_HOT = 0
uint8 FAULT_LOST = 7
