uint64 timestamp
float32[33] taps # [@invalid -1]
uint8[512] blob
bool[3] flags
char letter
char[40] name # [@invalid empty]
float32 GAIN = 2
int64 LOW = -9223372036854775808
uint64 HIGH = 18446744073709551615
bool ON = 1
float64 TINY = 1e-300
