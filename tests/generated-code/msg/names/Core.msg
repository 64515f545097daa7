uint64 timestamp
uint8 default # [@enum DEFAULT] [@invalid DEFAULT_B]
uint8 DEFAULT_A = 0
uint8 DEFAULT_B = 1
