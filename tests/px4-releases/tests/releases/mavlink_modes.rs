//! The names of the modes that `DO_SET_MODE` takes, in each release.

use crate::{RELEASES, inspect};

/// PX4's commander takes the slow position mode and the external modes from 1.15 on. Before that it
/// takes the numbers of the first for the plain position mode.
#[test]
fn a_release_names_only_the_modes_that_it_has() {
    for release in RELEASES {
        let commands = inspect(release, &[])["VehicleCommand"]["commands"].take();
        let set_mode = commands.as_array().unwrap().iter().find(|command| command["id"] == 176);
        let constants = set_mode.unwrap()["constants"].as_array().unwrap();
        let count = |start| {
            constants.iter().filter(|own| own["name"].as_str().unwrap().starts_with(start)).count()
        };
        let expected = if ["v1.13", "v1.14"].contains(&release) { [7, 0, 0] } else { [7, 8, 1] };
        assert_eq!(["AUTO_", "EXTERNAL", "POSITION_SLOW"].map(count), expected, "{release}");
    }
}
