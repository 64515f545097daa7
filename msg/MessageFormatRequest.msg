# Asks the firmware which layout it has on a topic.
#
# MessageFormatResponse brings the answer.

uint64 timestamp # [us] When this was published, counted from boot.

uint16 LATEST_PROTOCOL_VERSION = 1 # The form of this exchange that these two definitions describe.

uint16 protocol_version # [-] The firmware answers only its own latest one.
char[50] topic_name # A uORB topic after a slash, with no version suffix and with a closing NUL.
