uint64 timestamp
uint32 MESSAGE_VERSION = 1
ValveV1 inlet # [@frame ENU]
