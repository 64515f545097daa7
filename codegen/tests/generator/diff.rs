//! `uorbgen diff`.

use crate::project::Project;

pub fn at(version: u32, lines: &str) -> String {
    format!("uint32 MESSAGE_VERSION = {version}; {lines}")
}

pub fn pair(old: &str, new: &str) -> Project {
    Project::new().message("old/Tank", old).message("new/Tank", new)
}

/// The exit status, then `impact kind subject` for each change.
pub fn verdict(project: &Project, arguments: &str) -> (i32, Vec<String>) {
    let run = project.run(&format!("diff {arguments} --format json"));
    let json = run.json();
    assert_eq!(json["breaking"], run.status == 1);
    let line = |change: &serde_json::Value| {
        ["impact", "kind", "subject"].map(|key| change[key].as_str().unwrap()).join(" ")
    };
    (run.status, json["changes"].as_array().unwrap().iter().map(line).collect())
}

pub fn assert_diff(project: &Project, status: i32, changes: &[&str]) {
    let (found_status, found) = verdict(project, "old new");
    assert_eq!(found, changes);
    assert_eq!(found_status, status);
}

#[test]
fn every_kind_of_change_is_listed() {
    let project = pair(
        &at(
            1,
            "uint8 a; uint8 b; uint8 width; float32 level; float32 flow # [m/s]; bool gone; uint8 K = 1; uint8 OLD = 1; # TOPICS x",
        ),
        &at(
            1,
            "uint8 b; uint8 a; uint16 width; float32 fuel_level; float32 flow # [cm/s]; int64 new; uint8 K = 2; uint8 NEW = 1; # TOPICS y",
        ),
    );
    let run = project.message("new/Pump", "").message("old/Valve", "").run("diff old new");
    assert_eq!(run.status, 1);
    insta::assert_snapshot!("text", run.stdout + &run.stderr);
    insta::assert_snapshot!(
        "json",
        pair(&at(0, ""), &at(0, "uint8 a")).run("diff old new --format json").stdout
    );
}

#[test]
fn a_folder_against_itself_reports_nothing() {
    let run = Project::versions("uint8 a", "uint16 a").run("diff msg msg");
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, "", "uorbgen: no changes\n"));
}

#[test]
fn a_new_version_covers_a_change_and_a_skip_is_reported() {
    assert_diff(
        &pair(&at(0, ""), &at(1, "uint8 a")),
        0,
        &["covered version-changed Tank", "covered field-added a"],
    );
    assert_diff(
        &pair(&at(0, ""), &at(2, "")),
        0,
        &["covered version-changed Tank", "covered version-skipped Tank"],
    );
    assert_diff(&pair(&at(1, ""), &at(0, "")), 1, &["breaking version-changed Tank"]);
}

#[test]
fn comments_new_constants_and_queue_lengths_break_nothing() {
    let project = pair(
        &at(0, "uint8 a # Old; uint8 ORB_QUEUE_LENGTH = 4"),
        &at(0, "uint8 a # [m] New; uint8 ORB_QUEUE_LENGTH = 8; uint8 K = 1"),
    );
    assert_diff(
        &project,
        0,
        &[
            "compatible unit-changed a",
            "compatible constant-changed ORB_QUEUE_LENGTH",
            "compatible constant-added K",
        ],
    );
}

#[test]
fn a_change_in_a_nested_type_breaks_what_holds_it() {
    let project = pair(&at(0, "Valve[2] valves"), &at(0, "Valve[2] valves"))
        .message("old/Valve", "uint8 a")
        .message("new/Valve", "int8 a");
    assert_diff(&project, 1, &["breaking field-retyped valves.a", "unversioned field-retyped a"]);
}

#[test]
fn unversioned_messages_fail_only_on_request() {
    let project = pair("", "uint8 a");
    assert_diff(&project, 0, &["unversioned field-added a"]);
    assert_eq!(verdict(&project, "old new --deny-unversioned").0, 1);
}

#[test]
fn where_old_versions_are_kept_each_must_be_there_and_unaltered() {
    let bumped = || pair(&at(0, "uint8 a"), &at(1, "uint8 a"));
    assert_diff(
        &bumped().message("new/TankV0", &at(0, "uint8 a")),
        0,
        &["covered version-changed Tank"],
    );
    assert_diff(
        &bumped().message("new/TankV0", &at(0, "int8 a")),
        1,
        &["breaking field-retyped a", "covered version-changed Tank"],
    );
    let others = bumped().message("old/PumpV0", &at(0, "")).message("new/PumpV0", &at(0, ""));
    assert_diff(
        &others,
        1,
        &["breaking old-version-missing TankV0.msg", "covered version-changed Tank"],
    );
}

#[test]
fn a_single_file_is_compared_with_its_own_version_only() {
    let project = Project::new()
        .message("old/Tank", &at(0, "uint8 a"))
        .message("old/Pump", &at(0, ""))
        .message("new/TankV0", &at(0, "int8 a"));
    assert_eq!(
        verdict(&project, "old new/TankV0.msg"),
        (1, vec!["breaking field-retyped a".to_owned()])
    );
}

#[test]
fn a_rule_needs_to_match_only_one_side() {
    assert_eq!(
        pair("", "uint8 a").rules("[fields.Tank]\na = { unit = \"m\" }").run("diff old new").status,
        0
    );
    assert!(
        pair("", "")
            .rules("[fields.Tank]\na = { unit = \"m\" }")
            .run("diff old new")
            .stderr
            .contains("rule-unmatched")
    );
}

fn breaks(old: &str, new: &str, change: &str) {
    assert_diff(&pair(&at(0, old), &at(0, new)), 1, &[&format!("breaking {change}")]);
}

#[test]
fn a_unit_or_a_frame_counts_where_the_preset_has_one_too() {
    let setpoint = |folder, tags| {
        (format!("{folder}/TrajectorySetpoint"), at(0, &format!("float32[3] position # {tags}")))
    };
    for (tags, kind) in [("[cm] [@frame NED]", "unit"), ("[m] [@frame ENU]", "frame")] {
        let sides = [setpoint("old", "[m] [@frame NED]"), setpoint("new", tags)];
        let project = sides
            .iter()
            .fold(Project::new(), |project, (path, lines)| project.message(path, lines));
        assert_diff(&project, 1, &[&format!("breaking {kind}-changed position")]);
    }
}

#[test]
fn another_marker_or_another_enum_is_breaking() {
    breaks("float32 a # [@invalid -1]", "float32 a # [@invalid NaN]", "invalid-changed a");
    let both = "uint8 A_ON = 1; uint8 B_ON = 1";
    breaks(
        &format!("uint8 a # [@enum A]; {both}"),
        &format!("uint8 a # [@enum B]; {both}"),
        "enum-changed a",
    );
    let respelt = |value| {
        pair(
            &at(0, "uint8 a # [@enum A]; uint8 A_ON = 1"),
            &at(0, &format!("uint8 a # [@enum B]; uint8 B_ON = {value}")),
        )
    };
    assert_eq!([1, 2].map(|value| verdict(&respelt(value), "old new").0), [0, 1]);
}

#[test]
fn a_number_that_takes_another_name_is_breaking_unless_it_was_free() {
    let status = |old: &str, new: &str| {
        let lines =
            |name| at(0, &format!("uint8 a # [@enum A]; uint8 b # [@enum A]; uint8 A_{name} = 1"));
        let (status, changes) = verdict(&pair(&lines(old), &lines(new)), "old new");
        assert_eq!(
            changes.iter().filter(|change| change.contains("member-replaced")).count(),
            status as usize
        );
        status
    };
    assert_eq!(["LAND", "FREE_FALL"].map(|old| status(old, "KILL")), [1, 1]);
    assert_eq!(["FREE4", "RESERVED", "UNUSED_2"].map(|old| status(old, "KILL")), [0, 0, 0]);
    assert_eq!(status("LAND", "FREE1"), 0);

    let commands =
        |name| at(0, &format!("uint8 command; float32 param1; uint8 OP_{name} = 1 # Go |Speed|"));
    assert_eq!(verdict(&pair(&commands("LAND"), &commands("KILL")), "old new").0, 1);
}

#[test]
fn a_params_unit_and_place_count_and_its_wording_does_not() {
    let hop = |slots: &str| {
        format!("uint8 command; float32 param1; float32 param2; uint8 OP_HOP = 1 # Hop |{slots}|")
    };
    let old = hop("[m] Height|[m] Distance");
    breaks(&old, &hop("[cm] Height|[m] Distance"), "unit-changed OP_HOP.param1");
    let moved = ["breaking param-moved OP_HOP.param1", "breaking param-moved OP_HOP.param2"];
    for swapped in ["[m] Distance|[m] Height", "[m] Distance (ahead)|[m] Height (above ground)"] {
        assert_diff(&pair(&at(0, &old), &at(0, &hop(swapped))), 1, &moved);
    }
    assert_diff(&pair(&at(0, &old), &at(0, &hop("[m] How high|[m] How far"))), 0, &[]);
    assert_diff(
        &pair(&at(0, &old), &at(0, &hop("[m] Height|Unused"))),
        0,
        &["compatible param-removed OP_HOP.param2"],
    );

    let named_by_slot = "[params.Tank.HOP]\nparam1 = { name = \"up\" }\nparam2 = { name = \"on\" }";
    assert_diff(
        &pair(&at(0, &old), &at(0, &hop("[m] Distance|[m] Height"))).rules(named_by_slot),
        1,
        &moved,
    );
}

#[test]
fn a_message_that_lives_on_only_as_an_earlier_version_is_removed() {
    let project = Project::new().message("old/Tank", &at(0, "")).message("new/TankV0", &at(0, ""));
    assert_diff(&project, 1, &["breaking message-removed Tank"]);
}

#[test]
fn many_changes_in_a_nested_type_are_summed_up() {
    let constants =
        |offset| (0..25).map(|n| format!("uint8 K{n} = {}; ", n + offset)).collect::<String>();
    let project = pair(&at(0, "Valve v"), &at(0, "Valve v"))
        .message("old/Valve", &constants(0))
        .message("new/Valve", &constants(1));
    let text = project.run("diff old new").stdout;
    assert!(
        text.contains("`v.K19` changes") && text.contains("`v` has 5 more changes within"),
        "{text}"
    );
}

fn renames(old: &str, new: &str) -> usize {
    let (_, changes) = verdict(&pair(old, new), "old new");
    changes.iter().filter(|change| change.contains("field-renamed")).count()
}

#[test]
fn a_likely_rename_has_one_type_and_the_same_place_or_a_like_name() {
    assert_eq!(renames("float32 level", "float32 amount"), 1);
    assert_eq!(renames("float32 level", "uint8 levels"), 0);
    let moved = |old, new| renames(&format!("int8 {old}; bool a"), &format!("bool a; int8 {new}"));
    assert_eq!(moved("level", "main_fuel_level"), 1);
    assert_eq!(moved("main_fuel_level", "level"), 1);
    assert_eq!(moved("colour", "color"), 1);
    assert_eq!(moved("level", "amount"), 0);
}

#[test]
fn one_shared_word_makes_no_rename() {
    let moved = |old, new| renames(&format!("int8 {old}; bool a"), &format!("bool a; int8 {new}"));
    assert_eq!(moved("voltage_filtered_v", "ocv_estimate_filtered"), 0);
    assert_eq!(moved("fuel_temperature", "oil_temperature"), 0);
    assert_eq!(moved("motor_speed", "rotor_speed"), 1);
    assert_eq!(moved("mag_test_ratio", "hdg_test_ratio"), 1);
    assert_eq!(moved("data_link_lost_counter", "gcs_connection_lost_counter"), 1);
    assert_eq!(moved("tank_level", "tank_fuel_level"), 1);
}

#[test]
fn only_compares_the_named_messages_wherever_they_are() {
    let project = pair(&at(0, "Valve v"), &at(0, "Valve v; bool a"))
        .message("old/Valve", "")
        .message("new/Valve", "uint8 K = 1")
        .message("new/Pump", "")
        .message("old/Hose", &at(0, ""))
        .message("new/Broken", "?");
    for (only, status, change) in [
        ("Tank", 1, "breaking field-added a"),
        ("Pump", 0, "compatible message-added Pump"),
        ("Hose", 1, "breaking message-removed Hose"),
    ] {
        let found = verdict(&project, &format!("old new --only {only}"));
        assert_eq!(found, (status, vec![change.to_owned()]));
    }
    let misspelt = project.run("diff old new --only Pump,Tonk");
    assert_eq!((misspelt.status, misspelt.stderr.matches("there is no message").count()), (1, 1));
    assert!(misspelt.stderr.contains("did you mean `Tank`?"));
}

#[test]
fn only_still_sees_the_archive() {
    let bumped = || pair(&at(0, "uint8 a"), &at(1, "uint8 a")).message("new/PumpV0", &at(0, ""));
    let first = |project: Project| verdict(&project, "old new --only Tank").1.remove(0);
    assert_eq!(first(bumped()), "breaking old-version-missing TankV0.msg");
    assert_eq!(first(bumped().message("new/TankV0", &at(0, ""))), "breaking field-removed a");
    let broken = bumped().message("new/TankV0", "?").run("diff old new --only Tank");
    assert!(broken.stderr.contains("error[syntax]"), "{}", broken.stderr);
}

#[test]
fn a_file_that_archived_the_current_version_is_not_removed_by_the_next() {
    let project = pair(&at(0, ""), &at(1, ""))
        .message("old/TankV0", &at(0, ""))
        .message("new/TankV0", &at(0, ""));
    assert_diff(&project, 0, &["covered version-changed Tank"]);
}

#[test]
fn renames_are_found_among_many_changed_fields() {
    let times = |count, lines: &str| -> String {
        (0..count).map(|n: u32| lines.replace('N', &n.to_string())).collect()
    };
    let old = times(30, "bool lowN; bool highN; int8 cellN; ");
    assert_eq!(renames(&old, &times(30, "int8 cell_N; ")), 30);
    assert_eq!(renames(&(times(20, "bool lowN; ") + "int8 level"), "int8 levels"), 1);
}

#[test]
fn a_field_that_stays_is_no_new_name_for_one_that_goes() {
    breaks("int8 level; int8 fuel_level", "int8 fuel_level", "field-removed level");
}

#[test]
fn another_nested_type_is_breaking_even_with_the_same_fields() {
    let project = pair(&at(0, "Pump a"), &at(0, "Valve a"));
    let paths = ["old/Pump", "old/Valve", "new/Pump", "new/Valve"];
    let project = paths.iter().fold(project, |project, path| project.message(path, ""));
    assert_diff(&project, 1, &["breaking field-retyped a"]);
}

#[test]
fn an_archived_version_need_not_repeat_its_topics() {
    let project = Project::new()
        .message("old/Tank", &at(0, "# TOPICS left right"))
        .message("new/TankV0", &at(0, ""));
    assert_eq!(verdict(&project, "old new/TankV0.msg"), (0, vec![]));
}

#[test]
fn a_constant_of_another_type_is_listed() {
    let (_, changes) = verdict(&pair("uint8 K = 1", "uint16 K = 1"), "old new");
    assert!(matches!(&changes[..], [only] if only.ends_with("constant-changed K")), "{changes:?}");
}

#[test]
fn a_number_of_a_params_enum_that_takes_another_name_is_breaking() {
    let lines = |name| {
        let hop = "uint8 OP_HOP = 1 # Hop |[@enum GAIT] Gait|";
        at(0, &format!("uint8 command; float32 param1; {hop}; uint8 GAIT_{name} = 1"))
    };
    let (status, changes) = verdict(&pair(&lines("WALK"), &lines("RUN")), "old new");
    assert!(changes.contains(&"breaking member-replaced GAIT_RUN".to_owned()), "{changes:?}");
    assert_eq!(status, 1);
}

#[test]
fn a_replaced_member_is_listed_once_for_fields_of_two_widths() {
    let lines = |name| format!("uint8 a # [@enum A]; uint16 b # [@enum A]; uint8 A_{name} = 1");
    let (_, changes) = verdict(&pair(&lines("LAND"), &lines("KILL")), "old new");
    assert_eq!(changes.iter().filter(|change| change.contains("member-replaced")).count(), 1);
}

#[test]
fn the_configuration_counts_where_one_side_is_a_revision_of_its_folder() {
    let settings = "inputs = [\"msg\"]\nrules = [\"mine.toml\"]\nexclude = [\"Broken.msg\"]";
    let project = Project::tank(&at(0, "uint8 mode; uint8 MODE_HOLD = 1"))
        .file("uorbgen.toml", settings)
        .file("mine.toml", "[fields.Tank]\nmode = { enum = \"MODE\" }")
        .file("none.toml", "")
        .commit("", "v1")
        .message("msg/Tank", &at(0, "uint8 mode; uint8 MODE_KILL = 1"))
        .message("msg/Broken", "?");
    for (arguments, summary, note) in [
        (".@v1 .", "1 breaking", None),
        (".@v1 . --rules none.toml", "0 breaking", Some("--rules replaces `rules` of")),
        (".@v1 . --exclude Other.msg", "stopped by", Some("--exclude replaces `exclude` of")),
        ("msg@v1 msg --exclude Broken.msg", "0 breaking", Some("is read only when one side is")),
        (". .", "stopped by", Some("is read only when one side is")),
    ] {
        let stderr = project.run(&format!("diff {arguments}")).stderr;
        assert!(stderr.contains(summary), "{arguments}: {stderr}");
        assert_eq!(stderr.contains("note: "), note.is_some(), "{arguments}: {stderr}");
        assert!(stderr.contains(note.unwrap_or_default()), "{arguments}: {stderr}");
    }
}
