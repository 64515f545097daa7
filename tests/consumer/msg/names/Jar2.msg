uint64 timestamp
