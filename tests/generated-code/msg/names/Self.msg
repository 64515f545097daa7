uint64 timestamp

