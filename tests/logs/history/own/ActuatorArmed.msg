uint64 timestamp
bool armed
bool kill
bool termination
