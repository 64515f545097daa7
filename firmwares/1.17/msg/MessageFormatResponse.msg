# MessageFormatResponse as PX4 1.17 has it.

uint64 timestamp # [us]
uint16 protocol_version # [-]
char[50] topic_name
bool success
uint32 message_hash # [-]
