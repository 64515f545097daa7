uint64 timestamp
int8 a # [@range -2, 2]
int16 b # [@range -2, 2]
int32 c # [@range -2, 2]
int64 d # [@range -2, 2]
