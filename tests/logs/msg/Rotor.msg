uint64 timestamp
int16 rpm
float32 heat # [@invalid NaN]
