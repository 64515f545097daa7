# MessageFormatRequest as PX4 1.15 has it.

uint64 timestamp # [us]

uint16 LATEST_PROTOCOL_VERSION = 1

uint16 protocol_version # [-]
char[50] topic_name
