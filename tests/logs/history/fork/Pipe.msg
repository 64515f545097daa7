uint64 timestamp
uint16 length # [mm] [@invalid 65535]
