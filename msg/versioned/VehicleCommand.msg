# An order for the vehicle or for one of its components.
#
# Most ids and params are those of MAVLink's commands. VehicleCommandAck brings the answer.

uint32 MESSAGE_VERSION = 0 # The version of this definition.

uint64 timestamp # [us] When this was published, counted from boot.

uint16 VEHICLE_CMD_CUSTOM_0 = 0 # First of three ids set aside for experiments.
uint16 VEHICLE_CMD_CUSTOM_1 = 1 # Second of three ids set aside for experiments.
uint16 VEHICLE_CMD_CUSTOM_2 = 2 # Third of three ids set aside for experiments.
uint16 VEHICLE_CMD_NAV_WAYPOINT = 16 # Fly to a point. |[s] [@range 0,] How long a multicopter waits there.|[m] [@range 0,] Distance at which the point counts as reached.|[m] Distance at which to pass: 0 goes through, above 0 is clockwise.|[deg] Heading from north.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_NAV_LOITER_UNLIM = 17 # Circle a point until told otherwise. |Unused|Unused|[m] Radius: above 0 is clockwise, below 0 the other way.|[deg] Heading from north.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_NAV_LOITER_TURNS = 18 # Circle a point a number of times. |[@range 0,] Number of circles.|Whether to leave only when facing the next point.|[m] Radius: above 0 is clockwise, below 0 the other way.|Where the next leg begins: 0 is the centre of the circle, 1 the point of leaving it. Some releases also read it as a yaw.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_NAV_LOITER_TIME = 19 # Circle a point for a while. |[s] [@range 0,] How long to circle.|Whether to leave only when facing the next point.|[m] Radius: above 0 is clockwise, below 0 the other way.|Where the next leg begins: 0 is the centre of the circle, 1 the point of leaving it. Some releases also read it as a yaw.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_NAV_RETURN_TO_LAUNCH = 20 # Fly home. |Unused|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_NAV_LAND = 21 # Land. |Unused|Unused|Unused|[deg] Heading from north.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_NAV_TAKEOFF = 22 # Take off and climb. |Unused|Unused|Unused|[deg] [@range 0, 360] Heading from north, where the vehicle can tell its own.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_NAV_PRECLAND = 23 # Land on a beacon or marker. |Unused|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_ORBIT = 34 # Fly circles around a point. |[m] Radius: above 0 is clockwise, below 0 the other way.|[m/s] Speed along the circle.|[@enum ORBIT_YAW_BEHAVIOUR] Where the nose points.|Unused|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_DO_FIGUREEIGHT = 35 # Fly a figure of eight around a point. |[m] Half the length of the figure.|[m] Half its width.|[m/s] Speed along the figure.|[rad] Direction of the long axis from north.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_NAV_ROI = 80 # Choose what the vehicle or its cameras look at. |[@enum VEHICLE_ROI] What to look at.|Which waypoint or target.|Which of several regions.|Unused|Latitude or x of a fixed point.|Its longitude or y.|Its altitude or z.|
uint16 VEHICLE_CMD_NAV_PATHPLANNING = 81 # Switch onboard path planning. |[@range 0, 2] 0 is off, 1 on, 2 on with a reset.|[@range 0, 3] 0 is off, 1 on, 2 on with a fresh map, 3 on with a fresh route.|Unused|[deg] [@range 0, 360] Heading at the goal.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_NAV_VTOL_TAKEOFF = 84 # Take off vertically, then change to wing-borne flight. |No pitch, despite its name.|0 lets the vehicle choose, 3 uses the yaw param.|Unused|[deg] Heading from north.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_NAV_VTOL_LAND = 85 # Change to hover, then land. |Unused|Unused|Unused|[deg] Heading from north.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_NAV_GUIDED_LIMITS = 90 # Bound what an external controller may do. |[s] [@range 0,] Longest time in control, or 0 for no limit.|[m] Floor above mean sea level, or 0 for none.|[m] Ceiling above mean sea level, or 0 for none.|[m] [@range 0,] Farthest distance from the start, or 0 for no limit.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_NAV_GUIDED_MASTER = 91 # Name the external controller. |Its system.|Its component.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_NAV_DELAY = 93 # Hold the next navigation command back. |[s] [@range -1,] Length of the wait, or -1 to wait for a time of day.|[h] [@range -1, 23] UTC hour, or -1 for any.|[@range -1, 59] UTC minute, or -1 for any.|[@range -1, 59] UTC second, or -1 for any.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_NAV_LAST = 95 # Marks the end of the navigation ids, and does nothing. |Unused|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_CONDITION_DELAY = 112 # Make the mission wait. |[s] [@range 0,] Length of the wait.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_CONDITION_CHANGE_ALT = 113 # Make the mission wait while the vehicle climbs or sinks. |[m/s] Vertical speed.|Unused|Unused|Unused|Unused|Unused|[m] Altitude to reach.|
uint16 VEHICLE_CMD_CONDITION_DISTANCE = 114 # Make the mission wait until the next point is near. |[m] [@range 0,] How near.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_CONDITION_YAW = 115 # Turn to a heading. |[deg] [@range 0, 360] Heading from north, or the size of the turn.|[deg/s] [@range 0,] Rate of turn.|[@range -1, 1] 1 is clockwise, -1 the other way.|Whether the angle counts from the present heading.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_CONDITION_LAST = 159 # Marks the end of the condition ids, and does nothing. |Unused|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_CONDITION_GATE = 4501 # Make the mission wait until the vehicle crosses a line. |0 lays the line across the route.|Whether altitude counts too.|Unused|Unused|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_DO_SET_MODE = 176 # Change the flight mode. |MAVLink's mode flags, of which 1 selects PX4's own modes.|PX4's main mode.|Which mode within the main one.|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_JUMP = 177 # Continue the mission at another item. |Index of that item.|How often to jump.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_CHANGE_SPEED = 178 # Set a new speed or throttle. |[@enum SPEED_TYPE] Which speed is meant.|[m/s] [@range -2,] New speed.|[%] [@range -2,] New throttle.|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_SET_HOME = 179 # Move the home position. |Whether to take the vehicle's position and ignore the one given.|[deg] [@range -180, 180] Roll of the ground there.|[deg] [@range -90, 90] Pitch of the ground there.|[deg] Heading from north.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_DO_SET_PARAMETER = 180 # Write a parameter that is known by its number. |Number of the parameter.|Its new value.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_SET_RELAY = 181 # Switch a relay. |Which relay.|0 is off and 1 is on.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_REPEAT_RELAY = 182 # Switch a relay on and off repeatedly. |Which relay.|[@range 1,] Number of cycles.|[s] [@range 0,] Length of one cycle.|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_REPEAT_SERVO = 184 # Move a servo back and forth repeatedly. |Which servo.|[us] Pulse width at the far end.|[@range 1,] Number of cycles.|[s] [@range 0,] Length of one cycle.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_FLIGHTTERMINATION = 185 # End the flight at once, wherever the vehicle is. |Whether to do it.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_CHANGE_ALTITUDE = 186 # Hold position at a new altitude. |[m] The new altitude.|MAVLink's frame of that altitude.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_SET_ACTUATOR = 187 # Drive spare outputs, six at a time. |[@range -1, 1] First output.|[@range -1, 1] Second output.|[@range -1, 1] Third output.|[@range -1, 1] Fourth output.|[@range -1, 1] Fifth output.|[@range -1, 1] Sixth output.|Which set of six.|
uint16 VEHICLE_CMD_DO_LAND_START = 189 # Marks where a mission's landing begins, or starts the nearest such landing. |Unused|Unused|Unused|Unused|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|Unused|
uint16 VEHICLE_CMD_DO_GO_AROUND = 191 # Break off a landing and climb. |[m] Altitude to climb to.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_REPOSITION = 192 # Fly to a point and hold there. |[m/s] [@range -1,] Ground speed, or -1 for the usual one.|Options.|[m] Radius at which a plane circles.|[rad] [@range -2pi, 2pi] Heading from north, in radians.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_DO_PAUSE_CONTINUE = 193 # Pause or resume the mission. |Whether to resume rather than pause.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_SET_ROI_LOCATION = 195 # Look at a point. |Unused|Unused|Unused|Unused|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_DO_SET_ROI_WPNEXT_OFFSET = 196 # Look toward the next waypoint. |Unused|Unused|Unused|Unused|[deg] Added pitch.|[deg] Added roll.|[deg] Added yaw.|
uint16 VEHICLE_CMD_DO_SET_ROI_NONE = 197 # Stop looking at anything in particular. |Unused|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_CONTROL_VIDEO = 200 # Switch video transmission and recording. |[@range -1,] Which camera, or -1 for all.|[@range 0, 2] 0 is off, 1 compressed, 2 raw.|[s] [@range 0,] Time between still images, or 0 for video.|[@range 0, 2] 0 is off, 1 compressed, 2 raw.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_SET_ROI = 201 # Choose what the vehicle or its cameras look at. |[@enum VEHICLE_ROI] What to look at.|Which waypoint or target.|Which of several regions.|Unused|Latitude or x of a fixed point.|Its longitude or y.|Its altitude or z.|
uint16 VEHICLE_CMD_DO_DIGICAM_CONTROL = 203 # Operate a still camera. |Shows or hides the lens.|Zoom position.|Zoom step from where it is.|Locks or frees the focus.|Whether to take a picture.|Tells this command from others.|Marks a test shot.|
uint16 VEHICLE_CMD_DO_MOUNT_CONFIGURE = 204 # Set up a camera or antenna mount. |[@enum VEHICLE_MOUNT_MODE] How the mount is steered.|Whether to steady roll.|Whether to steady pitch.|Whether to steady yaw.|[@range 0, 2] How roll is given.|[@range 0, 2] How pitch is given.|[@range 0, 2] How yaw is given.|
uint16 VEHICLE_CMD_DO_MOUNT_CONTROL = 205 # Point a camera or antenna mount. |[deg] Pitch, when steering by angles.|[deg] Roll, when steering by angles.|[deg] Yaw, when steering by angles.|[m] Altitude of the point to aim at.|[deg] [@range -90, 90] Its latitude.|[deg] [@range -180, 180] Its longitude.|[@enum VEHICLE_MOUNT_MODE] How the mount is steered.|
uint16 VEHICLE_CMD_DO_SET_CAM_TRIGG_DIST = 206 # Take a picture each time a distance is covered. |[m] [@range -1,] Distance between pictures.|[ms] [@range -1,] Exposure time.|Whether to take one picture at once.|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_FENCE_ENABLE = 207 # Switch the geofence. |Whether it is on.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_PARACHUTE = 208 # Arm, disarm or release the parachute. |[@enum PARACHUTE_ACTION] What to do.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_MOTOR_TEST = 209 # Spin motors on the ground. |[@range 1,] First motor to test.|How the throttle is given.|Throttle of that type.|[s] [@range 0,] How long each motor runs.|Number of motors.|Order in which they run.|Unused|
uint16 VEHICLE_CMD_DO_INVERTED_FLIGHT = 210 # Fly upside down, or upright again. |Whether to fly upside down.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_GRIPPER = 211 # Open or close a gripper. |Which gripper.|[@enum GRIPPER_ACTION] What to do.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_AUTOTUNE_ENABLE = 212 # Start tuning the controllers in flight. |Whether to tune.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_SET_CAM_TRIGG_INTERVAL = 214 # Take pictures at a steady rate. |[ms] [@range -1,] Time between pictures.|[ms] [@range -1,] Exposure time.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_MOUNT_CONTROL_QUAT = 220 # Point a mount by a quaternion. |Real part.|First vector part.|Second vector part.|Third vector part.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_GUIDED_MASTER = 221 # Name the external controller. |Its system.|Its component.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_GUIDED_LIMITS = 222 # Bound what an external controller may do. |[s] [@range 0,] Longest time in control, or 0 for no limit.|[m] Floor above mean sea level, or 0 for none.|[m] Ceiling above mean sea level, or 0 for none.|[m] [@range 0,] Farthest distance from the start, or 0 for no limit.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_LAST = 240 # Marks the end of the action ids, and does nothing. |Unused|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_PREFLIGHT_CALIBRATION = 241 # Calibrate one sensor while disarmed. |[@range 0, 3] 1 calibrates the gyros, 3 their drift with temperature.|1 calibrates the compasses.|Whether to calibrate the barometer.|[@range 0, 2] 1 calibrates the sticks, 2 their trims.|1 is the full run, 2 levels the board, 3 is for temperature, 4 the quick run.|[@range 0, 2] 2 calibrates the airspeed sensor.|[@range 0, 3] 1 calibrates the ESCs, 3 the barometer's drift with temperature.|

uint16 PREFLIGHT_CALIBRATION_TEMPERATURE_CALIBRATION = 3 # In a calibration param, asks for the run over temperature.

uint16 VEHICLE_CMD_PREFLIGHT_SET_SENSOR_OFFSETS = 242 # Write a sensor's offsets while disarmed. |[@range 0, 6] 0 is gyro, 1 accelerometer, 2 compass, 3 barometer, 4 optical flow.|Raw offset along x.|Raw offset along y.|Raw offset along z.|Fourth raw offset.|Fifth raw offset.|Sixth raw offset.|
uint16 VEHICLE_CMD_PREFLIGHT_UAVCAN = 243 # Set up actuators on the CAN bus. |Whether to start assigning their ids and directions.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_PREFLIGHT_STORAGE = 245 # Load or save settings while disarmed. |0 loads the parameters, 1 saves them.|0 loads the mission, 1 saves it.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_PREFLIGHT_REBOOT_SHUTDOWN = 246 # Restart or power down. |0 leaves it alone, 1 restarts it, 2 powers it down.|The same for the companion computer.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_OBLIQUE_SURVEY = 260 # Take pictures by distance while the mount sweeps from side to side. |[m] [@range -1,] Distance between pictures.|[ms] [@range 0,] Exposure time.|[ms] [@range 0, 10000] Shortest time that the camera needs between pictures.|Stops in one sweep.|[deg] [@range 0,] How far the sweep goes to each side.|[deg] [@range -180, 180] Pitch held throughout.|Unused|
uint16 VEHICLE_CMD_DO_SET_STANDARD_MODE = 262 # Change to one of the modes that MAVLink defines for all autopilots. |MAVLink's number for the mode.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_GIMBAL_DEVICE_INFORMATION = 283 # Ask a gimbal to describe itself. |Unused|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_MISSION_START = 300 # Begin the mission. |Index of the item to begin with.|Index of the item to end with.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_ACTUATOR_GROUP_TEST = 309 # Exercise all actuators that serve one axis. |[@enum ACTUATOR_TEST_GROUP] Which axis.|[@range -1, 1] How hard to drive it.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_ACTUATOR_TEST = 310 # Exercise one actuator. |[@range -1, 1] How hard to drive it.|[s] [@range 0, 3] How long.|Unused|Unused|Which output.|Unused|Unused|
uint16 VEHICLE_CMD_CONFIGURE_ACTUATOR = 311 # Change a setting in an ESC. |[@enum ACTUATOR_CONFIGURATION] The change.|Unused|Unused|Unused|Which output.|Unused|Unused|
uint16 VEHICLE_CMD_ESC_REQUEST_EEPROM = 312 # Ask an ESC for its stored settings. |The firmware that the ESC runs.|Which ESC, or 255 for all.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_COMPONENT_ARM_DISARM = 400 # Arm or disarm. |Whether to arm rather than disarm.|Whether to skip the checks, which lets a flying vehicle disarm. Sent as 21196.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_RUN_PREARM_CHECKS = 401 # Run the arming checks now, without arming. |Unused|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_INJECT_FAILURE = 420 # Fake a failure, for a test. |[@enum FAILURE_UNIT] What fails.|[@enum FAILURE_TYPE] How it fails.|Which one, counted from 1, or 0 for all.|Several instances, one bit each.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_START_RX_PAIR = 500 # Put the radio receiver into binding mode. |[@enum RC_TYPE] Family of the receiver.|[@enum RC_SUB_TYPE] Protocol within that family.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_REQUEST_MESSAGE = 512 # Ask for one MAVLink message, once. |[@range 0, 16777215] Id of that message.|First argument of the request.|Second argument.|Third argument.|Fourth argument.|Fifth argument.|[@range 0, 2] 0 lets the vehicle choose, 1 answers the asker, 2 everyone.|
uint16 VEHICLE_CMD_REQUEST_CAMERA_INFORMATION = 521 # Ask a camera to describe itself. |Whether to ask.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_SET_CAMERA_MODE = 530 # Switch a camera between pictures and video. |Which camera, or 0 for all.|0 is pictures, 1 video, 2 survey.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_SET_CAMERA_ZOOM = 531 # Zoom a camera. |MAVLink's number for how the value is meant.|The zoom.|Which camera, or 0 for all.|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_SET_CAMERA_FOCUS = 532 # Focus a camera. |MAVLink's number for how the value is meant.|The focus.|Which camera, or 0 for all.|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_EXTERNAL_ATTITUDE_ESTIMATE = 620 # Tell the estimator the attitude. |[deg] Roll angle.|[deg] Pitch angle.|[deg] Heading from north.|[deg] Uncertainty of roll and pitch.|Unused|Unused|[deg] Uncertainty of the heading.|
uint16 VEHICLE_CMD_DO_GIMBAL_MANAGER_PITCHYAW = 1000 # Point a gimbal. |[deg] [@range -180, 180] Pitch, where above 0 is up.|[deg] [@range -180, 180] Yaw, where above 0 is right.|[deg/s] Rate of pitch.|[deg/s] Rate of yaw.|MAVLink's flags for a gimbal manager.|Unused|Which gimbal, or 0 for all.|
uint16 VEHICLE_CMD_DO_GIMBAL_MANAGER_CONFIGURE = 1001 # Say who controls a gimbal. |System in first control: 0 is nobody, -1 keeps it, -2 is the autopilot, -3 has the sender let go.|Its component, with the same special values.|System in second control, likewise.|Its component, likewise.|Unused|Unused|Which gimbal, or 0 for all.|
uint16 VEHICLE_CMD_IMAGE_START_CAPTURE = 2000 # Take one picture or a series. |Which camera, or 0 for all.|[s] [@range 0,] Time between pictures.|How many, or 0 for no end.|Counts single pictures from 1, and is 0 for a series.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_TRIGGER_CONTROL = 2003 # Switch the camera trigger. |[@range -1, 1] 1 is on, 0 off, and -1 keeps it.|[@range -1, 1] 1 restarts the count of pictures.|[@range -1, 1] 1 pauses with the camera still on.|Which camera, or 0 for all.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_VIDEO_START_CAPTURE = 2500 # Begin recording video. |Which stream, or 0 for all.|[Hz] [@range 0,] How often to report, or 0 for never.|Which camera, or 0 for all.|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_VIDEO_STOP_CAPTURE = 2501 # End recording video. |Which stream, or 0 for all.|Which camera, or 0 for all.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_LOGGING_START = 2510 # Begin sending the log over MAVLink. |0 is ULog.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_LOGGING_STOP = 2511 # End sending the log over MAVLink. |Unused|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_CONTROL_HIGH_LATENCY = 2600 # Switch telemetry over a slow link, such as a satellite's. |Whether to transmit.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_VTOL_TRANSITION = 3000 # Change between hover and wing-borne flight. |The way to fly.|Whether to change to hover without the usual transition.|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_SET_SAFETY_SWITCH_STATE = 5300 # Do what pressing the safety switch does. |[@enum SAFETY] On locks the outputs, and off frees them.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_ARM_AUTHORIZATION_REQUEST = 3001 # Ask an outside party for leave to arm. |The vehicle that wants to arm.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_PAYLOAD_PREPARE_DEPLOY = 30001 # Plan where to drop a payload. |[@range 0, 2] 0 only prepares, 1 drops at once, 2 adds the drop to a list.|[deg] [@range -1, 360] Heading of the approach, or -1 for any.|[m/s] [@range -1,] Speed at the drop, or -1 for any.|[m] [@range -1,] Least height at the drop, or -1 for any.|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_PAYLOAD_CONTROL_DEPLOY = 30002 # Carry out or call off a planned drop. |[@range 0, 101] 0 calls it off, 1 carries it out, 100 and 101 delete plans.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_FIXED_MAG_CAL_YAW = 42006 # Calibrate the compasses from a known heading. |[deg] The true heading.|Which compasses, or 0 for all.|[deg] [@range -90, 90] Where the vehicle is, if it cannot tell.|[deg] [@range -180, 180] Where the vehicle is, if it cannot tell.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_WINCH = 42600 # Operate a winch. |[@range 1,] Which winch.|MAVLink's number for what to do.|[m] Line to let out, or below 0 to take in.|[m/s] Speed of the line.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_EXTERNAL_POSITION_ESTIMATE = 43003 # Tell the estimator the position, while it has no fix of its own. |[s] When this was sent, by the sender's clock.|[s] Age of the measurement at that moment.|[m] Standard deviation of the position.|Unused|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_EXTERNAL_WIND_ESTIMATE = 43004 # Tell the estimator the wind. |[m/s] [@range 0,] Horizontal speed.|[m/s] Its uncertainty.|[deg] [@range 0, 360] Where it blows from.|[deg] Its uncertainty.|Unused|Unused|Unused|
uint16 VEHICLE_CMD_ESTIMATOR_SENSOR_ENABLE = 43006 # Switch the estimator's use of a sensor. |[@enum FUSION_SOURCE] Kind of sensor.|Which one, counted from 0.|Whether to use it.|Which estimator, if not all.|Unused|Unused|Unused|

uint8 FUSION_SOURCE_GPS = 0 # Satellite navigation.
uint8 FUSION_SOURCE_OF = 1 # Optical flow.
uint8 FUSION_SOURCE_EV = 2 # External vision.
uint8 FUSION_SOURCE_AGP = 3 # A second source of global position.
uint8 FUSION_SOURCE_BARO = 4 # Barometer.
uint8 FUSION_SOURCE_RNG = 5 # Range finder.
uint8 FUSION_SOURCE_MAG = 6 # Compass.
uint8 FUSION_SOURCE_ASPD = 7 # Airspeed sensor.
uint8 FUSION_SOURCE_RNGBCN = 8 # Ranging beacons.

uint32 VEHICLE_CMD_PX4_INTERNAL_START = 65537 # Marks the start of the ids that MAVLink cannot carry, and does nothing. |Unused|Unused|Unused|Unused|Unused|Unused|Unused|
uint32 VEHICLE_CMD_SET_GPS_GLOBAL_ORIGIN = 100000 # Say where on Earth the local frame has its origin. |Unused|Unused|Unused|Unused|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint32 VEHICLE_CMD_SET_NAV_STATE = 100001 # Change the flight mode by its navigation state. |The mode, as VehicleStatus numbers it.|Unused|Unused|Unused|Unused|Unused|Unused|
uint16 VEHICLE_CMD_DO_SET_GLOBAL_ORIGIN = 611 # Say where on Earth the local frame has its origin, in the way that MAVLink can carry. |Unused|Unused|Unused|Unused|[deg] [@range -90, 90] Latitude in WGS 84.|[deg] [@range -180, 180] Longitude in WGS 84.|[m] Altitude above mean sea level.|
uint16 VEHICLE_CMD_GUIDED_CHANGE_HEADING = 43002 # Steer a new course or heading. |0 is the course over ground, 1 the heading.|[deg] The new direction from north.|[deg/s] Fastest rate of turn.|Unused|Unused|Unused|Unused|

uint8 VEHICLE_MOUNT_MODE_RETRACT = 0 # Stowed, and not steadied.
uint8 VEHICLE_MOUNT_MODE_NEUTRAL = 1 # At its stored neutral angles.
uint8 VEHICLE_MOUNT_MODE_MAVLINK_TARGETING = 2 # Steered by commands.
uint8 VEHICLE_MOUNT_MODE_RC_TARGETING = 3 # Steered by the pilot's radio.
uint8 VEHICLE_MOUNT_MODE_GPS_POINT = 4 # Aimed at a point on Earth.
uint8 VEHICLE_MOUNT_MODE_ENUM_END = 5 # One above the last mode.

uint8 VEHICLE_ROI_NONE = 0 # Nothing.
uint8 VEHICLE_ROI_WPNEXT = 1 # The next waypoint.
uint8 VEHICLE_ROI_WPINDEX = 2 # A waypoint given by its index.
uint8 VEHICLE_ROI_LOCATION = 3 # A fixed point.
uint8 VEHICLE_ROI_TARGET = 4 # A target given by its id.
uint8 VEHICLE_ROI_ENUM_END = 5 # One above the last choice.

uint8 ACTUATOR_CONFIGURATION_NONE = 0 # No change.
uint8 ACTUATOR_CONFIGURATION_BEEP = 1 # Beep once.
uint8 ACTUATOR_CONFIGURATION_3D_MODE_ON = 2 # Allow reverse thrust from now on.
uint8 ACTUATOR_CONFIGURATION_3D_MODE_OFF = 3 # Forbid reverse thrust from now on.
uint8 ACTUATOR_CONFIGURATION_SPIN_DIRECTION1 = 4 # Spin the first way from now on.
uint8 ACTUATOR_CONFIGURATION_SPIN_DIRECTION2 = 5 # Spin the other way from now on.

uint8 PARACHUTE_ACTION_DISABLE = 0 # Forbid an automatic release.
uint8 PARACHUTE_ACTION_ENABLE = 1 # Allow an automatic release.
uint8 PARACHUTE_ACTION_RELEASE = 2 # Release it now.

uint8 FAILURE_UNIT_SENSOR_GYRO = 0 # Gyro.
uint8 FAILURE_UNIT_SENSOR_ACCEL = 1 # Accelerometer.
uint8 FAILURE_UNIT_SENSOR_MAG = 2 # Compass.
uint8 FAILURE_UNIT_SENSOR_BARO = 3 # Barometer.
uint8 FAILURE_UNIT_SENSOR_GPS = 4 # Satellite receiver.
uint8 FAILURE_UNIT_SENSOR_OPTICAL_FLOW = 5 # Optical flow.
uint8 FAILURE_UNIT_SENSOR_VIO = 6 # Visual odometry.
uint8 FAILURE_UNIT_SENSOR_DISTANCE_SENSOR = 7 # Range finder.
uint8 FAILURE_UNIT_SENSOR_AIRSPEED = 8 # Airspeed sensor.
uint8 FAILURE_UNIT_SYSTEM_BATTERY = 100 # Battery.
uint8 FAILURE_UNIT_SYSTEM_MOTOR = 101 # Motor.
uint8 FAILURE_UNIT_SYSTEM_SERVO = 102 # Servo.
uint8 FAILURE_UNIT_SYSTEM_AVOIDANCE = 103 # Obstacle avoidance.
uint8 FAILURE_UNIT_SYSTEM_RC_SIGNAL = 104 # The pilot's radio link.
uint8 FAILURE_UNIT_SYSTEM_MAVLINK_SIGNAL = 105 # The MAVLink link.
uint8 FAILURE_UNIT_SYSTEM_ESC = 106 # Motor controller.

uint8 FAILURE_TYPE_OK = 0 # Works again.
uint8 FAILURE_TYPE_OFF = 1 # Falls silent.
uint8 FAILURE_TYPE_STUCK = 2 # Repeats one value.
uint8 FAILURE_TYPE_GARBAGE = 3 # Reports noise.
uint8 FAILURE_TYPE_WRONG = 4 # Reports plausible but false values.
uint8 FAILURE_TYPE_SLOW = 5 # Reports less often.
uint8 FAILURE_TYPE_DELAYED = 6 # Reports late.
uint8 FAILURE_TYPE_INTERMITTENT = 7 # Comes and goes.

uint8 SPEED_TYPE_AIRSPEED = 0 # Through the air.
uint8 SPEED_TYPE_GROUNDSPEED = 1 # Over the ground.
uint8 SPEED_TYPE_CLIMB_SPEED = 2 # Upward.
uint8 SPEED_TYPE_DESCEND_SPEED = 3 # Downward.

uint8 ORBIT_YAW_BEHAVIOUR_HOLD_FRONT_TO_CIRCLE_CENTER = 0 # Toward the centre.
uint8 ORBIT_YAW_BEHAVIOUR_HOLD_INITIAL_HEADING = 1 # Where it pointed at the start.
uint8 ORBIT_YAW_BEHAVIOUR_UNCONTROLLED = 2 # Wherever it drifts.
uint8 ORBIT_YAW_BEHAVIOUR_HOLD_FRONT_TANGENT_TO_CIRCLE = 3 # Along the path.
uint8 ORBIT_YAW_BEHAVIOUR_RC_CONTROLLED = 4 # Where the pilot steers it.
uint8 ORBIT_YAW_BEHAVIOUR_UNCHANGED = 5 # As in the orbit before.

uint8 RC_TYPE_SPEKTRUM = 0 # Spektrum.
uint8 RC_TYPE_CRSF = 1 # Crossfire.

uint8 RC_SUB_TYPE_SPEKTRUM_DSM2 = 0 # DSM2.
uint8 RC_SUB_TYPE_SPEKTRUM_DSMX = 1 # DSMX.
uint8 RC_SUB_TYPE_SPEKTRUM_DSMX8 = 2 # DSMX with eight or more channels.

int8 ARMING_ACTION_DISARM = 0 # As param 1 of the arming command, disarms.
int8 ARMING_ACTION_ARM = 1 # As param 1 of the arming command, arms.

uint8 GRIPPER_ACTION_RELEASE = 0 # Open.
uint8 GRIPPER_ACTION_GRAB = 1 # Close.

uint8 SAFETY_OFF = 0 # Outputs may move.
uint8 SAFETY_ON = 1 # Outputs are locked.

uint8 ACTUATOR_TEST_GROUP_ROLL_TORQUE = 0 # Roll.
uint8 ACTUATOR_TEST_GROUP_PITCH_TORQUE = 1 # Pitch.
uint8 ACTUATOR_TEST_GROUP_YAW_TORQUE = 2 # Yaw.
uint8 ACTUATOR_TEST_GROUP_COLLECTIVE_TILT = 3 # All tilting rotors together.
uint8 ACTUATOR_TEST_GROUP_X_THRUST = 4 # Forward thrust.
uint8 ACTUATOR_TEST_GROUP_Y_THRUST = 5 # Sideways thrust.
uint8 ACTUATOR_TEST_GROUP_Z_THRUST = 6 # Vertical thrust.

uint8 ORB_QUEUE_LENGTH = 8 # How many messages wait for a slow reader.

float32 param1 # First param. Its meaning depends on the command.
float32 param2 # Second param.
float32 param3 # Third param.
float32 param4 # Fourth param.
float64 param5 # Fifth param, wide enough for a latitude.
float64 param6 # Sixth param, wide enough for a longitude.
float32 param7 # Seventh param.
uint32 command # [@enum VEHICLE_CMD] What to do.
uint8 target_system # [-] The vehicle that should act, or 0 for all.
uint8 target_component # [-] The part of it that should act, or 0 for all.
uint8 source_system # [-] The sender's system.
uint16 source_component # [-] The sender's component, or a mode executor.
uint8 confirmation # [-] 0 at first, and one more with each re-send.
bool from_external # Whether the sender is outside the autopilot.

uint16 COMPONENT_MODE_EXECUTOR_START = 1000 # Component ids from here up stand for mode executors.

# TOPICS vehicle_command gimbal_v1_command vehicle_command_mode_executor
