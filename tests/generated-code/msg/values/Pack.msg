uint64 timestamp
uint8 count
Cell[2] cells
float32 angle # [@range -pi, pi]
uint64 serial # [@invalid UINT64_MAX]
