# The overall state of the vehicle: arming, flight mode, failsafes and links.

uint32 MESSAGE_VERSION = 4 # The version of this definition.

uint64 timestamp # [us] When this was published, counted from boot.
uint64 armed_time # [us] When the vehicle armed, or 0 while it is disarmed.
uint64 takeoff_time # [us] When it left the ground, or 0 before that.
uint8 arming_state # [@enum ARMING_STATE] Whether the motors may spin.

uint8 ARMING_STATE_DISARMED = 1 # They may not.
uint8 ARMING_STATE_ARMED = 2 # They may.

uint8 latest_arming_reason # [@enum ARM_DISARM_REASON] Why it last armed.
uint8 latest_disarming_reason # [@enum ARM_DISARM_REASON] Why it last disarmed.

uint8 ARM_DISARM_REASON_STICK_GESTURE = 1 # The pilot's sticks.
uint8 ARM_DISARM_REASON_RC_SWITCH = 2 # A switch on the radio.
uint8 ARM_DISARM_REASON_COMMAND_INTERNAL = 3 # A command from within the autopilot.
uint8 ARM_DISARM_REASON_COMMAND_EXTERNAL = 4 # A command from outside.
uint8 ARM_DISARM_REASON_MISSION_START = 5 # A mission began.
uint8 ARM_DISARM_REASON_LANDING = 6 # It landed.
uint8 ARM_DISARM_REASON_PREFLIGHT_INACTION = 7 # It stood armed for too long.
uint8 ARM_DISARM_REASON_KILL_SWITCH = 8 # The kill switch.
uint8 ARM_DISARM_REASON_RC_BUTTON = 13 # A button on the radio.
uint8 ARM_DISARM_REASON_FAILSAFE = 14 # A failsafe.

uint64 nav_state_timestamp # [us] When the present mode began.
uint8 nav_state_user_intention # [@enum NAVIGATION_STATE] The mode that was asked for, which a failsafe may overrule.
uint8 nav_state # [@enum NAVIGATION_STATE] The mode in force.

uint8 NAVIGATION_STATE_MANUAL = 0 # The pilot flies by hand.
uint8 NAVIGATION_STATE_ALTCTL = 1 # The pilot flies, and altitude is held.
uint8 NAVIGATION_STATE_POSCTL = 2 # The pilot flies, and position is held.
uint8 NAVIGATION_STATE_AUTO_MISSION = 3 # Flying the mission.
uint8 NAVIGATION_STATE_AUTO_LOITER = 4 # Holding at a point.
uint8 NAVIGATION_STATE_AUTO_RTL = 5 # Flying home.
uint8 NAVIGATION_STATE_POSITION_SLOW = 6 # Like position control, with lower speed limits.
uint8 NAVIGATION_STATE_GUIDED_COURSE = 7 # A plane keeps a commanded course.
uint8 NAVIGATION_STATE_ALTITUDE_CRUISE = 8 # Like altitude control, but the tilt stays when the sticks are let go.
uint8 NAVIGATION_STATE_FREE3 = 9 # Not assigned.
uint8 NAVIGATION_STATE_ACRO = 10 # The sticks set rates of turn.
uint8 NAVIGATION_STATE_FREE2 = 11 # Not assigned.
uint8 NAVIGATION_STATE_DESCEND = 12 # Sinking without holding position.
uint8 NAVIGATION_STATE_TERMINATION = 13 # The flight has been ended.
uint8 NAVIGATION_STATE_OFFBOARD = 14 # Following setpoints from another computer.
uint8 NAVIGATION_STATE_STAB = 15 # The sticks set the attitude.
uint8 NAVIGATION_STATE_FREE1 = 16 # Not assigned.
uint8 NAVIGATION_STATE_AUTO_TAKEOFF = 17 # Taking off.
uint8 NAVIGATION_STATE_AUTO_LAND = 18 # Landing.
uint8 NAVIGATION_STATE_AUTO_FOLLOW_TARGET = 19 # Following a moving target.
uint8 NAVIGATION_STATE_AUTO_PRECLAND = 20 # Landing on a beacon or marker.
uint8 NAVIGATION_STATE_ORBIT = 21 # Circling a point.
uint8 NAVIGATION_STATE_AUTO_VTOL_TAKEOFF = 22 # Taking off vertically into wing-borne flight.
uint8 NAVIGATION_STATE_EXTERNAL1 = 23 # Slot 1 for a mode that runs outside the autopilot.
uint8 NAVIGATION_STATE_EXTERNAL2 = 24 # Slot 2 for a mode that runs outside the autopilot.
uint8 NAVIGATION_STATE_EXTERNAL3 = 25 # Slot 3 for a mode that runs outside the autopilot.
uint8 NAVIGATION_STATE_EXTERNAL4 = 26 # Slot 4 for a mode that runs outside the autopilot.
uint8 NAVIGATION_STATE_EXTERNAL5 = 27 # Slot 5 for a mode that runs outside the autopilot.
uint8 NAVIGATION_STATE_EXTERNAL6 = 28 # Slot 6 for a mode that runs outside the autopilot.
uint8 NAVIGATION_STATE_EXTERNAL7 = 29 # Slot 7 for a mode that runs outside the autopilot.
uint8 NAVIGATION_STATE_EXTERNAL8 = 30 # Slot 8 for a mode that runs outside the autopilot.
uint8 NAVIGATION_STATE_MAX = 31 # Counter: one above the last mode.

uint8 executor_in_charge # [-] The mode executor in control, or 0 for the autopilot itself.
uint8 nav_state_display # [@enum NAVIGATION_STATE] The mode to show to people: an executor's own while one is in control.
bool accepts_offboard_setpoints # Whether this mode follows setpoints that arrive over MAVLink.
uint32 valid_nav_states_mask # [-] The modes that exist, one bit for each navigation state.
uint32 can_set_nav_states_mask # [-] The modes that may be asked for, one bit for each navigation state.
uint8 hil_state # [@enum HIL_STATE] Whether a simulator stands in for the sensors.

uint8 HIL_STATE_OFF = 0 # The sensors are real.
uint8 HIL_STATE_ON = 1 # They are simulated.

uint8 vehicle_type # [@enum VEHICLE_TYPE] How the vehicle moves at present. A VTOL changes this in flight.

uint8 VEHICLE_TYPE_UNSPECIFIED = 0 # Not known.
uint8 VEHICLE_TYPE_ROTARY_WING = 1 # On rotors.
uint8 VEHICLE_TYPE_FIXED_WING = 2 # On wings.
uint8 VEHICLE_TYPE_ROVER = 3 # On the ground.

uint8 FAILSAFE_DEFER_STATE_DISABLED = 0 # Failsafes act at once.
uint8 FAILSAFE_DEFER_STATE_ENABLED = 1 # Failsafes are held back.
uint8 FAILSAFE_DEFER_STATE_WOULD_FAILSAFE = 2 # One is being held back right now.

bool failsafe # Whether a failsafe is acting.
bool failsafe_and_user_took_over # Whether the pilot has taken control during a failsafe.
uint8 failsafe_defer_state # [@enum FAILSAFE_DEFER_STATE] Whether failsafes are held back.
bool gcs_connection_lost # Whether the ground station is out of reach.
uint8 gcs_connection_lost_counter # [-] How often it has gone out of reach.
bool high_latency_data_link_lost # Whether the slow link, such as a satellite's, is down.
bool is_vtol # Whether the vehicle can both hover and fly on wings.
bool is_vtol_tailsitter # Whether it tips its whole body over to do so.
bool in_transition_mode # Whether it is changing between the two.
bool in_transition_to_fw # Whether that change is toward wing-borne flight.
uint8 system_type # [-] MAVLink's number for this kind of vehicle.
uint8 system_id # [-] Its MAVLink system id.
uint8 component_id # [-] The autopilot's MAVLink component id.
bool safety_button_available # Whether there is a safety button.
bool safety_off # Whether the safety has been released.
bool power_input_valid # Whether the power supply is sound.
bool usb_connected # Whether telemetry has come over USB since boot.
bool open_drone_id_system_present # Whether a remote ID transmitter is there.
bool open_drone_id_system_healthy # Whether it works.
bool parachute_system_present # Whether a parachute is there.
bool parachute_system_healthy # Whether it is ready.
bool traffic_avoidance_system_present # Whether a traffic warning system is there.
bool rc_calibration_in_progress # Whether the radio is being calibrated.
bool calibration_enabled # Whether a sensor is being calibrated.
bool pre_flight_checks_pass # Whether nothing stands in the way of arming.
