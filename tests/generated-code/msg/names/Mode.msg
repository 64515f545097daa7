# A message named like its enum.
uint64 timestamp
uint8 mode # [@enum MODE]
uint8 slot # [@enum MODE_SLOT]
uint8 MODE_IDLE = 0
uint8 MODE_RUN = 1
uint8 MODE_COUNT = 2
uint8 MODE_SLOT_1 = 1
uint8 MODE_SLOT_MAX = 2
