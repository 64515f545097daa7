uint64 timestamp
float32 value # [@invalid NaN]
Result result
