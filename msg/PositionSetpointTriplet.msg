# The waypoint being flown to, between the one before and the one after.

uint64 timestamp # [us] When this was published, counted from boot.
PositionSetpoint previous # The waypoint just left.
PositionSetpoint current # The waypoint ahead.
PositionSetpoint next # The waypoint after that.
