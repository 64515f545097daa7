uint64 timestamp
float32 psi
float32 x
float32 y
