# Whether the vehicle is on the ground, and the signs that this is judged by.
#
# A landing goes through three stages: ground contact, maybe landed, and landed.

uint32 MESSAGE_VERSION = 0 # The version of this definition.

uint64 timestamp # [us] When this was published, counted from boot.
bool freefall # Whether it is falling freely.
bool ground_contact # The first stage: it seems to touch the ground.
bool maybe_landed # The second stage: it seems to stand.
bool landed # The last stage: it stands on the ground.
bool in_ground_effect # Whether its downwash may be disturbing the barometer.
bool in_descend # Whether it is being told to sink.
bool has_low_throttle # Whether the thrust is too low to hover.
bool vertical_movement # Whether it climbs or sinks.
bool horizontal_movement # Whether it moves over the ground.
bool rotational_movement # Whether it turns.
bool close_to_ground_or_skipped_check # Whether the ground is near, or its distance is not known.
bool at_rest # Whether it stands quite still.
