uint64 timestamp
float32 length # [m] [@invalid NaN]
