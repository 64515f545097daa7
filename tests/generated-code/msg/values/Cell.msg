uint64 timestamp
uint8 id
float32 volts # [V] [@range 2.5, 4.2] [@invalid NaN]
int16 trim # [@range -5, 5] [@invalid INT16_MAX]
