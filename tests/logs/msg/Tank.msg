uint32 MESSAGE_VERSION = 2
uint64 timestamp
Rotor[1] rotors
float32[2] depths
uint8[2] cells # [@invalid 255]
