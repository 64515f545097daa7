//! What each of main's fields must be, given the values that rosbags read with the release's own
//! definitions. It is written from those definitions, and from what PX4's commander writes.

use std::collections::BTreeMap;

use serde_json::{Value, json};

/// A sample as it was recorded, by the paths of its scalars.
pub type Recorded = BTreeMap<String, Value>;

/// Main's name for a field, and an earlier release's.
const EARLIER_NAMES: [(&str, &str); 11] = [
    ("airspeed_source", "selected_airspeed_index"),
    ("cs_gnss_pos", "cs_gps"),
    ("cs_gnss_vel", "cs_gps"),
    ("cs_gnss_yaw", "cs_gps_yaw"),
    ("cs_gnss_yaw_fault", "cs_gps_yaw_fault"),
    ("geofence_breached", "primary_geofence_breached"),
    ("global_position_invalid_relaxed", "global_position_invalid"),
    ("hagl_max_xy", "hagl_max"),
    ("hagl_max_z", "hagl_max"),
    ("nav_state_display", "nav_state"),
    ("position_accuracy_low", "local_position_accuracy_low"),
];

/// Main's name, that of 1.14, and how many of the old unit make one of the new.
const SCALED: [(&str, &str, f64); 4] = [
    ("latitude_deg", "lat", 1e7),
    ("longitude_deg", "lon", 1e7),
    ("altitude_msl_m", "alt", 1e3),
    ("altitude_ellipsoid_m", "alt_ellipsoid", 1e3),
];

/// `None` if the release has nothing to give the field.
pub fn expected(release: &str, message: &str, path: &str, recorded: &Recorded) -> Option<Value> {
    let own = recorded.get(path).cloned();
    let in_place = match (message, path) {
        // The first state of 1.14 is its start, when it is not armed either.
        ("VehicleStatus", "arming_state") if own == Some(json!(0)) => Some(json!(1)),
        ("BatteryStatus", "remaining_capacity_wh" | "nominal_voltage")
            if release != "main" && own == Some(json!(0.0)) =>
        {
            Some(json!("NaN"))
        }
        ("PositionSetpointTriplet", _)
            if recorded.get(&format!("{path}_valid")) == Some(&json!(false))
                && path.ends_with(".yaw") =>
        {
            Some(json!("NaN"))
        }
        _ => None,
    };
    in_place.or(own).or_else(|| derived(message, path, recorded))
}

fn derived(message: &str, path: &str, recorded: &Recorded) -> Option<Value> {
    if let Some((_, old)) = EARLIER_NAMES.iter().find(|(new, _)| *new == path) {
        return recorded.get(*old).cloned();
    }
    if let Some((_, old, divisor)) = SCALED.iter().find(|(new, ..)| *new == path) {
        return Some(json!(recorded.get(*old)?.as_f64()? / divisor));
    }
    let modes = |numbers: &[u32]| json!(numbers.iter().map(|number| 1 << number).sum::<u32>());
    Some(match (message, path) {
        ("ArmingCheckRequest", "valid_registrations_mask") => json!(u32::MAX),
        ("VehicleControlMode", "flag_control_allocation_enabled") => json!(true),
        ("VehicleGlobalPosition", "lat_lon_valid" | "alt_valid") => json!(true),
        ("VehicleStatus", "accepts_offboard_setpoints") => json!(recorded["nav_state"] == 14),
        ("VehicleStatus", "valid_nav_states_mask") => {
            modes(&[0, 1, 2, 3, 4, 5, 10, 13, 14, 15, 17, 18, 19, 20, 21, 22])
        }
        ("VehicleStatus", "can_set_nav_states_mask") => {
            modes(&[0, 1, 2, 3, 4, 5, 10, 14, 15, 17, 18, 19, 20, 21, 22])
        }
        _ => return None,
    })
}
