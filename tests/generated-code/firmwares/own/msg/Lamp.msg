uint64 timestamp
bool is_on
