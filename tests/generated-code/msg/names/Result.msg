uint64 timestamp
Core core
uint8 ok # [@enum OK]
uint8 OK_SOME = 1
uint8 OK_NONE = 0
uint8 OK_RAW = 2
uint8 OK_OUTPUT = 3
uint8 OK_ERROR = 4
