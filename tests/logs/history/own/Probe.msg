uint64 timestamp
int32 whole
float32 real
bool truth
uint8 narrow
float32 opaque
