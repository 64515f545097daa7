uint64 timestamp
uint32 MESSAGE_VERSION = 0
ValveV0 inlet # [@frame NED]
