//! Recognises PX4 checkouts, and the folders and files that a search should skip, by the layout of
//! PX4 and ROS projects.

use super::InputPath;

/// With these files, colcon, catkin and Cargo mark a folder that holds copies or is switched off.
const IGNORE_MARKERS: [&str; 4] =
    ["COLCON_IGNORE", "CATKIN_IGNORE", "AMENT_IGNORE", "CACHEDIR.TAG"];

/// Any of these beside `msg/` makes a folder a PX4-Autopilot checkout, even a sparse one.
const CHECKOUT_MARKERS: [&str; 5] = [
    "ROMFS/px4fmu_common",
    "Tools/msg",
    "src/modules/commander",
    "src/modules/uORB",
    "src/modules/uxrce_dds_client",
];

/// Folders of a checkout's `msg/` that hold programs and their fixtures.
const TOOLING: [&str; 2] = ["tools", "translation_node"];
/// Any of these inside a `msg/` shows that it is PX4's, even if it was copied out of its checkout.
const TOOLING_MARKERS: [&str; 4] =
    ["tools/genmsg", "tools/gencpp", "tools/px_generate_uorb_topic_files.py", "translation_node"];

/// The folder in which a checkout keeps its definitions.
pub const DEFINITIONS: &str = "msg";

/// Where a checkout keeps its services, and its list of bridged topics.
pub const SERVICES: &str = "srv";
pub const BRIDGE: &str = "src/modules/uxrce_dds_client/dds_topics.yaml";

/// Returns the checkout whose `msg/` folder is `input` or contains it.
pub fn checkout_above(input: &InputPath) -> Option<InputPath> {
    // The path as written goes first, since diagnostics show it.
    [Some(input.clone()), input.canonicalize().ok()].iter().flatten().find_map(|path| {
        // Stop at a `..`, because it may lead out of `msg/` again.
        let mut above = path.ancestors().take_while(|folder| folder.names().file_name().is_some());
        let folder = above.find(|folder| folder.ends_with(DEFINITIONS))?;
        folder.parent().filter(is_checkout)
    })
}

/// Returns the name of the file in `folder` that says to ignore the folder, if there is one.
pub fn ignore_marker(folder: &InputPath) -> Option<&'static str> {
    IGNORE_MARKERS.into_iter().find(|marker| folder.join(marker).exists())
}

pub fn is_checkout(folder: &InputPath) -> bool {
    folder.join(DEFINITIONS).is_dir() && holds_any(folder, &CHECKOUT_MARKERS)
}

/// Whether this is one of the folders of programs in PX4's `msg/`. A folder that is called `tools`
/// in another project does not count.
pub fn is_px4_tooling(folder: &InputPath) -> bool {
    let is_px4s = |parent: InputPath| {
        holds_any(&parent, &TOOLING_MARKERS) || holds_any(&parent.join(".."), &CHECKOUT_MARKERS)
    };
    TOOLING.iter().any(|name| folder.ends_with(name)) && folder.parent().is_some_and(is_px4s)
}

/// Whether a `.msg` file is one of those into which ROS splits each service and action, such as
/// `srv/Go_Request.msg`.
pub fn is_part_of_service(folder: &InputPath, stem: &str) -> bool {
    let Some((service, part)) = stem.rsplit_once('_') else { return false };
    let kind = match part {
        "Request" | "Response" | "Event" => "srv",
        "Goal" | "Result" | "Feedback" | "FeedbackMessage" => "action",
        _ => return false,
    };
    ["srv", "action"].iter().any(|name| folder.ends_with(name))
        || folder.join(format!("{service}.{kind}")).is_file()
}

fn holds_any(folder: &InputPath, markers: &[&str]) -> bool {
    markers.iter().any(|marker| folder.join(marker).exists())
}
