# Its constants are marked as commands only by their param lists.
uint64 timestamp
uint8 command
float32 param1
uint8 DO_GO = 1 # Go |Speed|
uint8 DO_STOP = 2 # Stop |Unused|
float32 decode # [@invalid NaN]
