# PositionSetpointTriplet as PX4 1.15 has it.

uint64 timestamp # [us]
PositionSetpoint previous
PositionSetpoint current
PositionSetpoint next
