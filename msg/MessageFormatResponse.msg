# Tells which layout the firmware has on a topic.
#
# It answers a MessageFormatRequest.

uint64 timestamp # [us] When this was published, counted from boot.

uint16 protocol_version # [-] The latest one that the firmware knows.
char[50] topic_name # The name as it was asked for.
bool success # Whether the firmware has that topic.
uint32 message_hash # [-] The hash of the types and names of its message's fields.
