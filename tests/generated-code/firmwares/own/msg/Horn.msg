uint64 timestamp
uint8 pitch
