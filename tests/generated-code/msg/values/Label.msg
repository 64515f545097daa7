uint64 timestamp
char[4] tag
