# What the topic of Drum carried before its version 1.
uint64 timestamp
uint8 litres
uint8 kind # [@enum KIND]
uint8 KIND_OIL = 5
