# One waypoint, as PositionSetpointTriplet holds it.

uint64 timestamp # [us] When this was published, counted from boot.

uint8 SETPOINT_TYPE_POSITION = 0 # Fly to the point.
uint8 SETPOINT_TYPE_VELOCITY = 1 # Keep the velocity.
uint8 SETPOINT_TYPE_LOITER = 2 # Stay at the point or circle it.
uint8 SETPOINT_TYPE_TAKEOFF = 3 # Take off toward it.
uint8 SETPOINT_TYPE_LAND = 4 # Sink until on the ground, whatever the altitude says.
uint8 SETPOINT_TYPE_IDLE = 5 # Idle the motors.

uint8 LOITER_TYPE_ORBIT = 0 # A circle.
uint8 LOITER_TYPE_FIGUREEIGHT = 1 # A figure of eight.

bool valid # Whether the other fields mean anything.
uint8 type # [@enum SETPOINT_TYPE] What to do there.
float32 vx # [m/s] [@frame NED] Velocity to the north.
float32 vy # [m/s] [@frame NED] Velocity to the east.
float32 vz # [m/s] [@frame NED] Velocity downward.
float64 lat # [deg] Latitude in WGS 84.
float64 lon # [deg] Longitude in WGS 84.
float32 alt # [m] Altitude above mean sea level.
float32 yaw # [rad] [@range -pi, pi] [@invalid NaN] Heading while hovering. Without one, the flight mode chooses.
float32 loiter_radius # [m] [@range 0,] Radius of a circle, or half the length of a figure of eight.
float32 loiter_minor_radius # [m] [@range 0,] Half the width of a figure of eight.
bool loiter_direction_counter_clockwise # Whether to circle against the clock.
float32 loiter_orientation # [rad] [@range -pi, pi] Direction of the long axis from north.
uint8 loiter_pattern # [@enum LOITER_TYPE] The shape to fly.
float32 acceptance_radius # [m] Horizontal distance at which the point counts as reached.
float32 alt_acceptance_radius # [m] [@invalid NaN] The same in height, for planes. Without one, the guidance chooses.
float32 course # [rad] [@invalid NaN] Course over ground to keep.
float32 cruising_speed # [m/s] Preferred speed.
bool gliding_enabled # Whether a plane should glide.
float32 cruising_throttle # [-] Preferred throttle of a rover.
