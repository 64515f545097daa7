# Fields and constants named like keywords and like generated items.
uint64 timestamp
uint8 type
uint8 gen
uint8 self
uint8 crate
uint8 self_
float32 validate # [@invalid NaN]
float32 async # [@invalid NaN]
uint8 new # [@invalid 0]
uint8 len # [@invalid 0]
uint8 a__b
uint8 ZERO = 7
uint8 HASH = 8
uint8 Self = 9
uint8 lower = 10
