# BatteryStatus as PX4 1.16 has it.

uint32 MESSAGE_VERSION = 0

uint64 timestamp # [us]
bool connected
float32 voltage_v # [V]
float32 current_a # [A]
float32 current_average_a # [A]
float32 discharged_mah # [mAh]
float32 remaining # [-]
float32 scale # [-]
float32 time_remaining_s # [s]
float32 temperature # [degC]
uint8 cell_count # [-]

uint8 SOURCE_POWER_MODULE = 0
uint8 SOURCE_EXTERNAL = 1
uint8 SOURCE_ESCS = 2

uint8 source
uint8 priority # [-]
uint16 capacity # [mAh]
uint16 cycle_count # [-]
uint16 average_time_to_empty # [min]
uint16 serial_number
uint16 manufacture_date # [-]
uint16 state_of_health # [%]
uint16 max_error # [%]
uint8 id # [-]
uint16 interface_error # [-]
float32[14] voltage_cell_v # [V]
float32 max_cell_voltage_delta # [V]
bool is_powering_off
bool is_required

uint8 WARNING_NONE = 0
uint8 WARNING_LOW = 1
uint8 WARNING_CRITICAL = 2
uint8 WARNING_EMERGENCY = 3
uint8 WARNING_FAILED = 4
uint8 STATE_UNHEALTHY = 6
uint8 STATE_CHARGING = 7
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

uint16 faults
uint8 warning

uint8 MAX_INSTANCES = 4

float32 full_charge_capacity_wh # [Wh]
float32 remaining_capacity_wh # [Wh]
uint16 over_discharge_count # [-]
float32 nominal_voltage # [V]
float32 internal_resistance_estimate # [Ohm]
float32 ocv_estimate # [V]
float32 ocv_estimate_filtered # [V]
float32 volt_based_soc_estimate # [-]
float32 voltage_prediction # [V]
float32 prediction_error # [V]
float32 estimation_covariance_norm # [-]
