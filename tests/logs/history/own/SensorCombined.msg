uint64 timestamp
uint32 gyro_integral_dt # [us]
