//! Estimates once, for a whole log, which release of PX4 wrote it.

use std::ops::RangeInclusive;

use super::release_range::ReleaseRange;
use crate::Release;
use crate::container::Formats;

/// Fields that show a log's age, in topics that PX4 logs by default.
///
/// Each row has the minor number of a release, a topic, a field that the topic has in that release,
/// and a field that it has only in later ones. The rows repeat facts of uorbgen's preset, because
/// bindings carry the history of only those messages that a program reads.
const FORMAT_CHANGES: &[(u8, &str, &str, &str)] = &[
    (9, "vehicle_status", "is_rotary_wing", "vehicle_type"),
    (10, "vehicle_local_position", "yaw", "heading"),
    (11, "battery_status", "average_current_a", "current_average_a"),
    (11, "airspeed_validated", "equivalent_airspeed_m_s", "calibrated_airspeed_m_s"),
    (12, "battery_status", "run_time_to_empty", "time_remaining_s"),
    (12, "vehicle_imu", "calibration_count", "accel_calibration_count"),
    (13, "vehicle_status", "data_link_lost", "gcs_connection_lost"),
    (13, "manual_control_setpoint", "z", "throttle"),
    (14, "vehicle_gps_position", "lat", "latitude_deg"),
    (14, "failsafe_flags", "primary_geofence_breached", "geofence_breached"),
    (15, "vehicle_local_position", "hagl_max", "hagl_max_z"),
    (15, "estimator_status", "mag_test_ratio", "hdg_test_ratio"),
    (16, "actuator_armed", "manual_lockdown", "kill"),
    (16, "failsafe_flags", "local_position_accuracy_low", "position_accuracy_low"),
    (17, "vehicle_status", "nav_state_user_intention", "nav_state_display"),
];

/// What is known of the firmware that wrote a log.
#[derive(Clone, Copy, Debug)]
pub struct FirmwareEstimate {
    /// The releases that the log may be from, judging by its release number and its formats.
    pub(super) releases: Option<ReleaseRange>,
    /// Whether the log states a release of PX4.
    pub(super) has_release: bool,
    /// The name of the firmware that the program passed to `written_by`.
    pub name: Option<&'static str>,
}

impl FirmwareEstimate {
    /// Takes the log's release number, unless its formats fit other releases better.
    ///
    /// In that case the formats give the likeliest release, and every change between that release
    /// and the stated one is uncertain.
    pub fn new(release: Option<Release>, formats: &Formats) -> Self {
        let stated = release.and_then(ReleaseRange::of_log);
        let releases =
            match (stated, best_fitting_releases(formats).map(RangeInclusive::into_inner)) {
                (Some(stated), Some((first, last)))
                    if last < stated.earliest || stated.latest < first =>
                {
                    Some(ReleaseRange {
                        earliest: stated.earliest.min(first),
                        likeliest: stated.likeliest.clamp(first, last),
                        latest: stated.latest.max(last),
                    })
                }
                // A build from between two releases has some of the changes of each.
                (None, Some((first, last))) => Some(ReleaseRange {
                    earliest: first.saturating_sub(1),
                    likeliest: if last == u8::MAX { first } else { last },
                    latest: last.saturating_add(1),
                }),
                _ => stated,
            };
        Self { releases, has_release: stated.is_some(), name: None }
    }
}

/// Returns the first and last minor numbers of the releases that the fewest formats contradict.
///
/// Returns `None` if the formats favour no release. Counting keeps a fork that has taken one later
/// change from passing for a later release.
fn best_fitting_releases(formats: &Formats) -> Option<RangeInclusive<u8>> {
    let shown = FORMAT_CHANGES.iter().filter_map(|&(last, topic, old, new)| {
        let format = formats.find(topic)?.1?;
        let is_new = format.field(new).is_some();
        (is_new || format.field(old).is_some()).then_some((last, is_new))
    });
    let shown: Vec<_> = shown.collect();
    let conflicts =
        |minor: u8| shown.iter().filter(|&&(last, is_new)| is_new != (minor > last)).count();
    let fewest = (0..=u8::MAX).map(conflicts).min()?;
    let fits = |minor: &u8| conflicts(*minor) == fewest;
    let range = (0..=u8::MAX).find(fits)?..=(0..=u8::MAX).rfind(fits)?;
    (range != (0..=u8::MAX)).then_some(range)
}
