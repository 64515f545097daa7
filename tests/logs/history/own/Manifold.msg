uint64 timestamp
Valve[2] valves
