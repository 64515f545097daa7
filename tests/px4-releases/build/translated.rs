//! The bindings of main's checkout that name the four releases, and lists of their topics.

use std::fs;
use std::path::Path;

use uorbgen::Generator;

use crate::{Result, topic_list};

/// Builds the module `all`, with its lists in `all.rs` in `out`, and `old`, which has the types of 1.14.
pub fn build(corpus: &Path, out: &Path) -> Result<()> {
    let checkout = |release: &str| corpus.join("px4/real").join(release).join("checkout");
    let ours = Generator::new().input(checkout("main")).bridged(true).format(false).module("all");
    let releases = ["1.14", "1.15", "1.16", "1.17"].into_iter();
    releases.fold(ours, |all, release| all.firmware(release, checkout(release))).build()?;

    let old = Generator::new().input(checkout("1.14")).firmware("main", checkout("main"));
    old.only(["VehicleStatus", "VehicleGlobalPosition", "SensorGps"])
        .format(false)
        .module("old")
        .build()?;

    let (mut received, mut sent) = (String::new(), String::new());
    for entry in topic_list::read(&checkout("main"))? {
        let name = entry.topic.to_uppercase();
        match entry.is_to_vehicle {
            true => {
                sent +=
                    &format!("super::sending::takes_default(topics::to_vehicle::{name}, firmware),")
            }
            false => received += &format!("Received::on(topics::from_vehicle::{name}, firmware),"),
        }
    }
    let lists = format!(
        "pub(super) fn received(firmware: super::Firmware) -> Vec<Received> {{
             [{received}].into_iter().flatten().collect()
         }}
         pub(super) fn sent(firmware: super::Firmware) -> Vec<super::AnyTopic<'static>> {{
             [{sent}].into_iter().flatten().collect()
         }}"
    );
    Ok(fs::write(out.join("all.rs"), lists)?)
}
