uint64 timestamp
uint64 ticks # [@range 0, 18446744073709551614]
int64 drift # [@range -9223372036854775807, 9007199254740992]
uint8 gear # [@range 0.5, 3.5] [@invalid 0]
