uint32 MESSAGE_VERSION = 0
uint64 timestamp
Rotor[2] rotors
float32[3] levels
uint8[3] cells # [@invalid 255]
