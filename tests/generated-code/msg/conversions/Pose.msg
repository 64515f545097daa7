uint32 MESSAGE_VERSION = 1
uint64 timestamp
float32[4] q
float32[3] position # [m] [@invalid NaN]
float32[3] probes
float32 last_probe
