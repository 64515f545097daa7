# The state of one battery.
#
# Each battery has its own instance of the topic.

uint32 MESSAGE_VERSION = 1 # The version of this definition.

uint8 MAX_INSTANCES = 3 # How many batteries can report at once.

uint64 timestamp # [us] When this was published, counted from boot.
bool connected # Whether a battery is there.
float32 voltage_v # [V] [@invalid 0] Voltage of the pack.
float32 current_a # [A] [@invalid -1] Current drawn.
float32 current_average_a # [A] [@invalid -1] Mean current. A plane takes it in level flight.
float32 discharged_mah # [mAh] [@invalid -1] Charge used so far.
float32 remaining # [-] [@range 0, 1] [@invalid -1] Share of the charge that is left.
float32 scale # [-] [@range 1,] [@invalid -1] Factor on the outputs that makes up for sagging voltage.
float32 time_remaining_s # [s] [@invalid NaN] Time left at the mean load.
float32 temperature # [degC] [@invalid NaN] Temperature of the pack.
uint8 cell_count # [-] [@invalid 0] Cells in series.
uint8 source # [@enum SOURCE] Where the readings come from.

uint8 SOURCE_POWER_MODULE = 0 # The autopilot's power module.
uint8 SOURCE_EXTERNAL = 1 # Another device, over MAVLink or CAN.
uint8 SOURCE_ESCS = 2 # The motor controllers.

uint8 priority # [-] The power input that it is plugged into, counted from 0.
uint16 capacity # [mAh] Charge when full.
uint16 cycle_count # [-] How often it has been drained.
uint16 average_time_to_empty # [min] Time left, as a smart battery reckons it.
uint16 manufacture_date # [-] The day, plus 32 times the month, plus 512 times the years since 1980.
uint16 state_of_health # [%] [@range 0, 100] Present capacity against that when new.
uint16 max_error # [%] [@range 1, 100] How far off the charge estimate may be.
uint8 id # [-] Tells a vehicle's batteries apart, counted from 1.
uint16 interface_error # [-] How many exchanges with the battery have failed.
float32[14] voltage_cell_v # [V] [@invalid 0] Voltage of each cell.
float32 max_cell_voltage_delta # [V] Gap between the highest and the lowest cell.
bool is_powering_off # Whether the battery is known to be about to cut power.
bool is_required # Whether arming needs this battery.
uint8 warning # [@enum WARNING STATE] How urgent things are.

uint8 WARNING_NONE = 0 # All is well.
uint8 WARNING_LOW = 1 # The charge is low.
uint8 WARNING_CRITICAL = 2 # Turn back now.
uint8 WARNING_EMERGENCY = 3 # Land now.
uint8 WARNING_FAILED = 4 # It gives no more power.

uint8 STATE_UNHEALTHY = 6 # It should not be flown. The faults say why.
uint8 STATE_CHARGING = 7 # It is being charged.

uint16 faults # [@enum FAULT] What a smart battery reports as wrong. The constants are the positions of its bits.

uint8 FAULT_DEEP_DISCHARGE = 0 # Drained too far.
uint8 FAULT_SPIKES = 1 # The voltage jumps.
uint8 FAULT_CELL_FAIL = 2 # A cell is dead.
uint8 FAULT_OVER_CURRENT = 3 # Too much current.
uint8 FAULT_OVER_TEMPERATURE = 4 # Too hot.
uint8 FAULT_UNDER_TEMPERATURE = 5 # Too cold.
uint8 FAULT_INCOMPATIBLE_VOLTAGE = 6 # Its voltage does not suit the vehicle or the other packs.
uint8 FAULT_INCOMPATIBLE_FIRMWARE = 7 # Its firmware does not suit the autopilot.
uint8 FAULT_INCOMPATIBLE_MODEL = 8 # The vehicle does not take this model.
uint8 FAULT_HARDWARE_FAILURE = 9 # Its electronics have failed.
uint8 FAULT_FAILED_TO_ARM = 10 # It did not get ready for flight.
uint8 FAULT_COUNT = 11 # How many faults there are.

float32 full_charge_capacity_wh # [Wh] Energy when full.
float32 remaining_capacity_wh # [Wh] [@invalid NaN] Energy left.
uint16 over_discharge_count # [-] How often it has been drained too far.
float32 nominal_voltage # [V] [@invalid NaN] Rated voltage.
float32 internal_resistance_estimate # [Ohm] Estimated resistance of one cell.
float32 ocv_estimate # [V] Estimated voltage without load.
float32 ocv_estimate_filtered # [V] That estimate, smoothed.
float32 volt_based_soc_estimate # [-] [@range 0, 1] Share of the charge left, judged by voltage alone.
float32 voltage_prediction # [V] The voltage that the estimator expected.
float32 prediction_error # [V] How far off that was.
float32 estimation_covariance_norm # [-] Overall uncertainty of the estimator.
