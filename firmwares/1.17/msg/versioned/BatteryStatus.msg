# BatteryStatus as PX4 1.17 has it.

uint32 MESSAGE_VERSION = 1
uint8 MAX_INSTANCES = 3

uint64 timestamp # [us]
bool connected
float32 voltage_v # [V] [@invalid 0]
float32 current_a # [A] [@invalid -1]
float32 current_average_a # [A] [@invalid -1]
float32 discharged_mah # [mAh] [@invalid -1]
float32 remaining # [-] [@range 0, 1] [@invalid -1]
float32 scale # [-] [@range 1,] [@invalid -1]
float32 time_remaining_s # [s] [@invalid NaN]
float32 temperature # [degC] [@invalid NaN]
uint8 cell_count # [-] [@invalid 0]
uint8 source # [@enum SOURCE]

uint8 SOURCE_POWER_MODULE = 0
uint8 SOURCE_EXTERNAL = 1
uint8 SOURCE_ESCS = 2

uint8 priority # [-]
uint16 capacity # [mAh]
uint16 cycle_count # [-]
uint16 average_time_to_empty # [min]
uint16 manufacture_date # [-]
uint16 state_of_health # [%] [@range 0, 100]
uint16 max_error # [%] [@range 1, 100]
uint8 id # [-]
uint16 interface_error # [-]
float32[14] voltage_cell_v # [V] [@invalid 0]
float32 max_cell_voltage_delta # [V]
bool is_powering_off
bool is_required
uint8 warning # [@enum WARNING STATE]

uint8 WARNING_NONE = 0
uint8 WARNING_LOW = 1
uint8 WARNING_CRITICAL = 2
uint8 WARNING_EMERGENCY = 3
uint8 WARNING_FAILED = 4
uint8 STATE_UNHEALTHY = 6
uint8 STATE_CHARGING = 7

uint16 faults

uint8 FAULT_DEEP_DISCHARGE = 0
uint8 FAULT_SPIKES = 1
uint8 FAULT_CELL_FAIL = 2
uint8 FAULT_OVER_CURRENT = 3
uint8 FAULT_OVER_TEMPERATURE = 4
uint8 FAULT_UNDER_TEMPERATURE = 5
uint8 FAULT_INCOMPATIBLE_VOLTAGE = 6
uint8 FAULT_INCOMPATIBLE_FIRMWARE = 7
uint8 FAULT_INCOMPATIBLE_MODEL = 8
uint8 FAULT_HARDWARE_FAILURE = 9
uint8 FAULT_FAILED_TO_ARM = 10
uint8 FAULT_COUNT = 11

float32 full_charge_capacity_wh # [Wh]
float32 remaining_capacity_wh # [Wh]
uint16 over_discharge_count # [-]
float32 nominal_voltage # [V]
float32 internal_resistance_estimate # [Ohm]
float32 ocv_estimate # [V]
float32 ocv_estimate_filtered # [V]
float32 volt_based_soc_estimate # [-] [@range 0, 1]
float32 voltage_prediction # [V]
float32 prediction_error # [V]
float32 estimation_covariance_norm # [-]
