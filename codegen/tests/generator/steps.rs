//! Which version steps are planned, warned about or left out.

use uorbgen::DocsOptions;

use crate::project::Project;

fn has_step(project: &Project) -> bool {
    project.rust("tank_v0.rs").contains("TranslateFrom")
}

#[test]
fn types_that_cannot_be_converted_leave_the_step_out() {
    for (old, new) in [
        ("bool x", "uint8 x"),
        ("uint8 x", "uint8[2] x"),
        ("char[2] x", "float32[2] x"),
        ("Pump x", "uint64 x"),
        ("Pump x", "Valve x"),
    ] {
        let project = Project::versions(old, new).message("msg/Pump", "").message("msg/Valve", "");
        assert_eq!(
            (project.codes(), has_step(&project)),
            (vec!["step-left-out"], false),
            "{old} to {new}"
        );
    }
}

#[test]
fn the_rule_that_a_warning_shows_settles_it() {
    let kinds = |constants: &str| format!("uint8 kind # [@enum KIND]; {constants}");
    for (old, new) in [
        ("float32 level".to_owned(), "float32 fuel_level".to_owned()),
        (kinds("uint8 KIND_A = 1"), kinds("uint8 KIND_A = 0")),
        (kinds("uint8 KIND_A = 1"), kinds("uint8 KIND_B = 1")),
    ] {
        let project = Project::versions(&old, &new);
        let warnings = project.generator().check().unwrap();
        let rule = warnings.iter().next().unwrap().help().split_once('\n').unwrap().1;
        let project = project.rules(rule);
        assert_eq!((project.codes().len(), has_step(&project)), (0, true), "{rule}");
    }
}

#[test]
fn a_number_that_would_change_its_meaning_needs_a_rule() {
    let project = || {
        Project::versions(
            "uint8 kind; uint8 KIND_A = 1",
            "uint8 kind # [@enum KIND]; uint8 KIND_A = 0; uint8 KIND_B = 1",
        )
    };
    assert!(!has_step(&project()));
    assert!(has_step(&project().rules("[steps.Tank.1-to-0]\nkind = { map = { KIND_B = 255 } }")));
    assert!(
        !project()
            .rules("[steps.Tank.0-to-1]\nkind = { numbers = true }")
            .rust("tank_v0.rs")
            .contains("Conversion")
    );
}

#[test]
fn only_the_broken_step_and_those_built_on_it_are_left_out() {
    let version = |number, lines| format!("uint32 MESSAGE_VERSION = {number}; {lines}");
    let project = Project::new()
        .message("msg/ValveV0", &version(0, "bool open"))
        .message("msg/Valve", &version(1, "float32 open"))
        .message("msg/TankV0", &version(0, "ValveV0 inlet"))
        .message("msg/TankV1", &version(1, "Valve inlet"))
        .message("msg/Tank", &version(2, "Valve inlet"));
    assert_eq!((project.codes(), has_step(&project)), (vec!["step-left-out"; 2], false));
    assert!(project.rust("tank.rs").contains("rt::versions!(Tank, 1 => super::TankV1);"));
}

#[test]
fn a_gap_in_the_numbers_is_bridged_only_on_request() {
    let project = || {
        Project::tank("uint32 MESSAGE_VERSION = 2")
            .message("msg/TankV0", "uint32 MESSAGE_VERSION = 0")
    };
    assert_eq!(project().codes(), ["step-left-out"]);
    assert!(has_step(&project().rules("[steps.Tank.0-to-2]")));
}

#[test]
fn a_renumbered_constant_that_no_field_is_bound_to_is_reported() {
    assert_eq!(
        Project::versions(
            "uint8 KIND_A = 1; uint8 MAX_TANKS = 1",
            "uint8 KIND_A = 0; uint8 MAX_TANKS = 2"
        )
        .codes(),
        ["renumbered-constant"]
    );
}

#[test]
fn a_change_between_integer_and_float_is_reported() {
    let project = Project::versions("int32 lat", "float64 lat");
    assert_eq!((project.codes(), has_step(&project)), (vec!["changed-meaning"], true));
}

#[test]
fn a_changed_unit_is_reported_until_both_directions_are_settled() {
    let codes = |rules: &str| {
        Project::versions("float32 fuel # [l]", "float32 volume # [ml]").rules(rules).codes()
    };
    let up =
        "[steps.Tank.0-to-1]\nvolume = { expr = \"source.fuel * 1e3\" }\n[steps.Tank.1-to-0]\n";
    assert_eq!(codes("[steps.Tank.0-to-1]\nvolume = { rename = \"fuel\" }"), ["changed-meaning"]);
    assert_eq!(codes(&format!("{up}fuel = {{ copy = \"volume\" }}")), ["changed-meaning"]);
    assert_eq!(codes(&format!("{up}fuel = {{ expr = \"source.volume / 1e3\" }}")), [""; 0]);
    assert_eq!(
        codes("[steps.Tank.0-to-1]\nvolume = { rename = \"fuel\", numbers = true }"),
        [""; 0]
    );
}

#[test]
fn a_member_that_would_saturate_into_another_leaves_the_step_out() {
    let kinds =
        |raw, member| format!("{raw} kind # [@enum KIND]; {raw} KIND_{member}; {raw} KIND_ARM = 1");
    for (old, new, member) in [
        (kinds("uint8", "DISARM = 0"), kinds("int8", "UNKNOWN = -1"), "KIND_UNKNOWN"),
        (kinds("uint8", "KILL = 255"), kinds("uint16", "LAND = 300"), "KIND_LAND"),
    ] {
        let project = Project::versions(&old, &new);
        assert_eq!((project.codes(), has_step(&project)), (vec!["step-left-out"], false));
        let up = "[steps.Tank.0-to-1]\nkind = { map = { 255 = 9 } }";
        let down = format!("[steps.Tank.1-to-0]\nkind = {{ map = {{ {member} = 9 }} }}");
        assert!(has_step(&project.rules(&format!("{up}\n{down}"))));
    }
}

#[test]
fn a_marker_that_is_a_member_of_the_other_version_is_reported() {
    let (old, new) =
        ("uint8 kind # [@enum KIND]; uint8 KIND_KILL = 255", "uint8 kind # [@invalid 255]");
    assert_eq!(Project::versions(old, new).codes(), ["changed-meaning"]);
    assert_eq!(Project::versions(new, old).codes(), ["changed-meaning"]);
}

#[test]
fn a_placeholder_gains_a_name_without_a_warning() {
    let kind = |name| format!("uint8 kind # [@enum KIND]; uint8 KIND_{name} = 1");
    assert_eq!(Project::versions(&kind("FREE2"), &kind("CRUISE")).codes(), [""; 0]);
}

#[test]
fn fields_that_share_a_large_enum_share_its_conversion_and_its_warnings() {
    let lines = |offset| {
        let members = (0..40).map(|n| format!("uint8 KIND_N{n} = {}; ", (n + offset) % 40));
        members.collect::<String>() + "uint8 a # [@enum KIND]; uint8 b # [@enum KIND]"
    };
    let project = Project::versions(&lines(0), &lines(1));
    assert_eq!(project.codes().len(), 41);
    assert_eq!(project.rust("tank_v0.rs").matches("(39, 0)").count(), 1);
}

#[test]
fn a_rule_joins_two_different_messages() {
    let project =
        |rules| Project::tank("float32 level").message("msg/Barrel", "float32 levels").rules(rules);
    let joined = project("[steps.Tank.Barrel-to-Tank]");
    assert_eq!(joined.rust("barrel.rs").matches("impl rt::TranslateFrom").count(), 2);
    let warnings = joined.generator().check().unwrap();
    assert!(
        warnings.iter().next().unwrap().help().contains("[steps.Tank.Barrel-to-Tank]\nlevel = ")
    );
    let alone = joined.generator().only(["Barrel"]).rust().unwrap();
    assert!(!alone.file("barrel.rs").unwrap().contains("Translate"));
    for rules in
        ["[steps.Tank.Barel-to-Tank]", "[steps.Tank.Barrel-to-1]", "[steps.Tank.Tank-to-Tank]"]
    {
        assert_eq!(project(rules).codes(), ["rule-unmatched"], "{rules}");
    }
}

fn problems(project: &Project) -> Vec<String> {
    let warnings = project.generator().check().unwrap();
    warnings.iter().map(|warning| warning.message().to_owned()).collect()
}

fn assert_problems(project: &Project, parts: &[&str]) {
    let found = problems(project);
    let are_alike = found.iter().zip(parts).all(|(problem, part)| problem.contains(part));
    assert!(are_alike && found.len() == parts.len(), "{found:#?}");
}

#[test]
fn an_enum_and_a_flag_set_do_not_convert() {
    let values = "uint8 x # [@enum KIND]; uint8 KIND_GAS = 1";
    let flags = "uint8 x; uint8 ALARM_LEAK = 1";
    let rule = "[fields.Tank]\nx = [{ masks = \"ALARM\" }, { enum = \"KIND\" }]";
    for (old, new, problem) in [
        (values, flags, "from an enum to a flag set"),
        (flags, values, "from a flag set to an enum"),
    ] {
        let project = Project::versions(old, new).rules(rule);
        assert_problems(&project, &[problem]);
        assert!(!has_step(&project));
    }
}

#[test]
fn bits_and_lone_wide_masks_are_flags_and_unions_and_zero_are_not() {
    let lines = |masks: &str| format!("uint8 x; uint8 F_{}", masks.replace(", ", "; uint8 F_"));
    let project = Project::versions(
        &lines("NONE = 0, A = 1, B = 2, ALL = 3, WIDE = 12"),
        &lines("OFF = 0, A = 2, B = 4, ALL = 6, WIDE = 48"),
    );
    assert_problems(
        &project.rules("[fields.Tank]\nx = { masks = \"F\" }"),
        &[
            "`F_A` changes from 1 to 2",
            "`F_B` changes from 2 to 4",
            "`F_WIDE` changes from 12 to 48",
        ],
    );
}

#[test]
fn a_plain_integer_reads_its_constants_as_the_other_versions_bit_positions() {
    let project = Project::versions("uint8 x; uint8 F_A = 3", "uint8 x; uint8 F_A = 5")
        .rules("[fields.Tank]\nx = [{ bits = \"F\", needs = { F_A = 5 } }, { enum = false }]");
    assert_problems(&project, &["`F_A` changes from 8 to 32"]);
}

#[test]
fn a_step_is_left_out_after_three_million_members() {
    let project = |fields: usize| {
        let each = |line: fn(usize) -> String| (0..fields).map(line).collect::<String>();
        let members: String = (0..2000).map(|n| format!("uint16 K_N{n} = {n}; ")).collect();
        // A `map` makes each field compare the members anew.
        let rules = each(|n| format!("f{n} = {{ numbers = true, map = {{ 1 = 2 }} }}\n"));
        Project::versions(
            &each(|n| format!("uint16 f{n}; ")),
            &(members + &each(|n| format!("uint16 f{n} # [@enum K]; "))),
        )
        .rules(&format!("[steps.Tank.0-to-1]\n{rules}"))
    };
    assert_problems(&project(2), &[]);
    let found = problems(&project(1600)).concat();
    assert!(found.contains("with `f") && found.contains("too many members"), "{found}");
}

#[test]
fn a_page_lists_a_new_constant_and_another_unit_and_no_tag_that_only_comes() {
    let project =
        Project::versions("int8 a # [m]; int8 b", "int8 a # [cm]; int8 b # [m]; int8 K = 1");
    let pages = project.generator().docs(&DocsOptions::new()).unwrap();
    let page = pages.file("Tank.md").unwrap();
    let rows = ["| a | changes its unit", "| K | is a new constant", "| b | now states"];
    assert_eq!(rows.map(|row| page.contains(row)), [true, true, false], "{page}");
}

#[test]
fn every_value_is_a_loss_only_in_another_unit_or_frame() {
    let refuses_all = |tags| {
        let project = Project::versions("int8 a # [m] [@frame NED]", &format!("int8 a # {tags}"));
        project.rust("tank_v0.rs").contains("rt::Values::All")
    };
    let tags = ["[m] [@frame NED]", "[cm] [@frame NED]", "[m] [@frame ENU]"];
    assert_eq!(tags.map(refuses_all), [false, true, true]);
}
