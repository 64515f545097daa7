//! The warnings about what a route does to a field, the rules that settle them, and `diff`.

use uorbgen::{Diagnostic, DocsOptions};

use crate::project::Project;

fn warnings(project: &Project) -> Vec<String> {
    let found = project.generator().check().unwrap();
    found.iter().map(|found| found.message().to_owned()).collect()
}

#[track_caller]
fn assert_warns(project: &Project, parts: &[&str]) {
    let found = warnings(project);
    let fits = found.len() == parts.len()
        && parts.iter().all(|part| found.iter().any(|text| text.contains(part)));
    assert!(fits, "{found:#?}");
}

/// The rule in the help of the first warning that has these words.
fn suggested_rule(project: &Project, words: &str) -> String {
    let found = project.generator().check().unwrap();
    let warning = found.iter().find(|found| found.message().contains(words)).unwrap();
    warning.help().split_once('\n').unwrap().1.to_owned()
}

fn three_versions([first, second, third]: [&str; 3]) -> Project {
    Project::tank(&format!("uint32 MESSAGE_VERSION = 2; {third}"))
        .message("msg/TankV0", &format!("uint32 MESSAGE_VERSION = 0; {first}"))
        .message("msg/TankV1", &format!("uint32 MESSAGE_VERSION = 1; {second}"))
}

#[test]
fn a_map_settles_only_the_members_that_it_names() {
    let project = |entries: &str| {
        Project::versions(
            "uint8 s # [@enum S]; uint8 S_OLD = 1; uint8 S_LAND = 2",
            "uint8 s # [@enum S]; uint8 S_IDLE = 0; uint8 S_KILL = 2",
        )
        .rules(&format!("[steps.Tank.0-to-1]\ns = {{ map = {{ {entries} }} }}"))
    };
    assert_warns(&project("S_OLD = 'S_IDLE'"), &["`S_LAND` is translated as `S_KILL`"]);
    assert_warns(&project("S_OLD = 'S_IDLE', S_LAND = 'S_KILL'"), &[]);
    // Land is settled, and the way back would still turn a kill into it.
    assert_warns(&project("S_LAND = 'S_IDLE'"), &["`S_KILL` is translated as `S_LAND`"]);
}

#[test]
fn a_map_does_not_settle_the_unit() {
    let project = Project::versions("uint16 h # [cm]", "uint16 h # [m]")
        .rules("[steps.Tank.0-to-1]\nh = { map = { 65535 = 0 } }");
    assert_warns(&project, &["from `cm` to `m`"]);
}

#[test]
fn a_known_factor_is_shown_as_a_rule_that_settles_the_warning() {
    for (old, new, settings) in [
        ("cm", "m", "scale = 0.01"),
        ("m/s", "km/h", "scale = 3.6"),
        ("deg", "rad", "scale = 0.0174532925199433"),
        ("-", "%", "scale = 100.0"),
        ("K", "degC", "offset = -273.15"),
    ] {
        let project =
            Project::versions(&format!("float32 x # [{old}]"), &format!("float32 x # [{new}]"));
        let rule = suggested_rule(&project, "the unit of");
        assert_eq!(rule, format!("[steps.Tank.0-to-1]\nx = {{ {settings} }}"));
        assert_warns(&project.rules(&rule), &[]);
    }
}

#[test]
fn a_change_behind_a_silent_version_is_reported_with_a_rule_for_the_later_step() {
    for (first, last, words) in
        [("[cm]", "[m]", "the unit of"), ("[@frame NED]", "[@frame ENU]", "the frame of")]
    {
        let [first, last] = [first, last].map(|tag| format!("float32 x # {tag}"));
        let project = three_versions([&first, "float32 x", &last]);
        assert_warns(&project, &["on the way from `TankV0` to `Tank`"]);
        let rule = suggested_rule(&project, words);
        assert!(rule.starts_with("[steps.Tank.1-to-2]"), "{rule}");
        assert_warns(&project.rules(&rule), &[]);
    }
}

#[test]
fn a_page_lists_what_a_whole_route_refuses_and_in_which_elements() {
    let project = three_versions(["float32[2] x # [cm]", "float32[1] x", "float32[2] x # [m]"]);
    let pages = project.generator().docs(&DocsOptions::new()).unwrap();
    let (_, route) = pages.file("TankV0.md").unwrap().split_once("versions 0 and 2").unwrap();
    let row = r"| TankV0.x\[0\] | any value is in cm, and would be read in m |";
    assert!(route.contains(row), "{route}");
}

#[test]
fn a_number_that_is_reused_after_a_version_without_it_is_reported() {
    let with = |member| format!("uint8 s # [@enum S]; uint8 S_IDLE = 0; uint8 S_ON = 3; {member}");
    let project = three_versions([&with("uint8 S_LAND = 2"), &with(""), &with("uint8 S_KILL = 2")]);
    assert_warns(&project, &["`S_LAND` is translated as `S_KILL`"]);

    // Each direction needs its own rule, since neither can name both members.
    let up = suggested_rule(&project, "S_LAND");
    let project = project.rules(&up);
    assert_warns(&project, &["`S_KILL` is translated as `S_LAND`"]);
    let down = suggested_rule(&project, "S_LAND");
    assert_warns(&project.rules(&format!("{up}\n{down}")), &[]);
}

#[test]
fn nan_that_a_scale_would_make_0_is_reported() {
    let project = |marker| {
        Project::versions("float32 x # [m] [@range 0, 9]", &format!("uint16 x # [cm] {marker}"))
            .rules("[steps.Tank.0-to-1]\nx = { scale = 100 }")
    };
    assert_warns(&project(""), &["NaN means no value in `TankV0`"]);
    assert_warns(&project("[@invalid 65535]"), &[]);
}

#[test]
fn a_rule_accepts_only_what_it_names() {
    let project = |accepted: &str| {
        Project::versions("uint8 x # [m] [@frame NED]", "uint8 x # [cm] [@frame ENU] [@invalid 0]")
            .rules(&format!("[steps.Tank.0-to-1]\nx = {{ accept = {accepted} }}"))
    };
    assert_warns(&project("'unit'"), &["the frame of", "means no value"]);
    assert_warns(&project("['frame', 'marker']"), &["the unit of"]);
    assert_warns(&project("['unit', 'frame', 'marker']"), &[]);
}

#[test]
fn an_expression_that_chooses_between_fields_must_answer_for_their_markers() {
    let project = |more: &str| {
        let old = "float32 a # [@invalid -1]; float32 b";
        let rule = format!("c = {{ expr = 'source.a.max(source.b)' {more} }}");
        Project::versions(old, &format!("{old}; float32 c"))
            .rules(&format!("[steps.Tank.0-to-1]\n{rule}"))
    };
    assert_warns(&project(""), &["reads `a`, in which -1 means no value"]);
    assert_warns(&project(", accept = 'marker'"), &[]);
}

#[test]
fn a_slip_in_a_conversion_is_an_error_that_names_it() {
    let old = "float32 x; float32[2] pair; uint8 way # [@enum WAY]; uint8 WAY_UP = 3";
    for (rule, words) in [
        ("x = { scale = 0 }", "a scale of 0"),
        ("x = { offset = 1700000000123456789 }", "more digits"),
        ("x = { scale = nan }", "`scale`"),
        ("x = { offset = inf }", "`offset`"),
        ("x = { scale = 2, expr = 'source.x' }", "`expr`"),
        ("x = { accept = 'units' }", "`unit`"),
        ("way = { scale = 2 }", "`way` is no plain number"),
        ("x = { copy = 'pair[2]' }", "has no element 2"),
        ("x = { gather = ['x'] }", "has no element 0"),
        ("pair = { gather = [] }", "`gather`"),
        ("pair = { gather = ['x', 'y'] }", "no field `y`"),
        ("pair = { gather = ['x', 'pair'] }", "`pair` is an array"),
    ] {
        let project = Project::versions(old, old).rules(&format!("[steps.Tank.0-to-1]\n{rule}"));
        let found = project.generator().check().unwrap();
        let says = |own: &Diagnostic| format!("{} {}", own.message(), own.help()).contains(words);
        assert!(found.has_errors() && found.iter().any(says), "{rule}\n{found}");
    }
}

#[test]
fn diff_judges_units_and_ranges_as_a_translation_does() {
    for (old, new, impacts) in [
        ("[-] [@range 0, 1]", "[%] [@range 0, 100]", &["breaking", "compatible"][..]),
        ("[@range 0, 10]", "[@range 0, 5]", &["breaking"]),
        ("[@range 0, 10]", "[@range 5, 15]", &["breaking"]),
        ("[@range 0, 10]", "[@range -1, 11]", &["compatible"]),
        ("[l]", "[L]", &[]),
    ] {
        let lines = |tags| format!("uint32 MESSAGE_VERSION = 0; float32 x # {tags}");
        let project =
            Project::new().message("old/Tank", &lines(old)).message("new/Tank", &lines(new));
        let changes = project.run("diff old new --format json").json()["changes"].take();
        let found = changes.as_array().unwrap().iter().map(|own| own["impact"].as_str().unwrap());
        let mut found: Vec<_> = found.collect();
        found.sort_unstable();
        assert_eq!(found, impacts, "{old} to {new}");
    }
}

#[test]
fn a_suggested_rule_repeats_what_the_present_one_says() {
    let rule = |old, new, present: &str| {
        let project = Project::versions(old, new).rules(&format!("[steps.Tank.0-to-1]\n{present}"));
        let rule = suggested_rule(&project, "");
        assert_warns(&project.rules(&rule), &[]);
        rule.split_once('\n').unwrap().1.to_owned()
    };
    assert_eq!(
        rule(
            "float32[2] t # [@range 0, 200]",
            "float32[3] t # [@range 0, 1]",
            "t = { scale = 0.01, fill = nan, map = { -1 = 0 }, accept = 'frame' }"
        ),
        r#"t = { fill = nan, scale = 0.01, map = { "-1" = 0.0 }, accept = ["frame", "range"] }"#
    );
}

#[test]
fn a_suggested_rule_keeps_a_copy_from_becoming_a_rename() {
    let project = Project::versions(
        "float32 level # [cm]",
        "float32 level # [cm]; float32 shown # [m]",
    )
    .rules("[steps.Tank.0-to-1]\nshown.copy = 'level'\n[steps.Tank.1-to-0]\nlevel.copy = 'shown'");
    assert!(suggested_rule(&project, "").ends_with(r#"shown = { copy = "level", scale = 0.01 }"#));
}

#[test]
fn no_scale_is_suggested_or_trusted_for_scalars_of_mixed_units() {
    let project = |more: &str| {
        Project::versions("float32 x # [m]; float32 z # [cm]", "float32[2] p # [m]")
            .rules(&format!("[steps.Tank.0-to-1]\np = {{ gather = ['x', 'z'] {more} }}"))
    };
    assert!(!project("").generator().check().unwrap().to_string().contains("scale = "));
    assert_warns(&project(", scale = 0.01"), &["the unit of `p` stays `m`"]);
}

#[test]
fn a_later_files_rule_for_the_way_back_leaves_the_scale_alone() {
    let project = Project::versions("float32 d", "float32 depth")
        .rules("[steps.Tank.0-to-1]\ndepth = { rename = 'd', scale = 0.01 }")
        .file("more.toml", "[steps.Tank.1-to-0]\nd = { rename = 'depth', accept = 'range' }");
    let pages =
        project.generator().rules(project.path("more.toml")).docs(&DocsOptions::new()).unwrap();
    let page = pages.file("Tank.md").unwrap();
    assert!(page.contains("times 0.01") && page.contains("divided by 0.01"), "{page}");
}

#[test]
fn a_marker_that_numbers_only_implies_is_not_scaled_in_silence() {
    let project = three_versions(["uint16 d # [@invalid 65535]", "uint16 d", "uint32 d"]);
    let rules = "[steps.Tank.0-to-1]\nd.numbers = true";
    let project = project.rules(rules);
    assert_warns(&project, &[]);
    let project = project.rules(&format!("{rules}\n[steps.Tank.1-to-2]\nd.scale = 10"));
    assert_warns(&project, &["65535 means no value in `TankV0`"]);
}

#[test]
fn a_member_is_followed_through_a_plain_integer_and_a_float() {
    let land = "uint8 s # [@enum S]; uint8 S_LAND = 2; uint8 S_ON = 3";
    let flags = three_versions([land, "uint8 s", "uint8 s; uint8 F_KILL = 2"])
        .rules("[fields.TankV2]\ns.masks = 'F'");
    assert_warns(&flags, &["is an enum at one end and a flag set at the other"]);

    let float = three_versions([land, "float32 s", &land.replace("LAND", "KILL")])
        .rules("[steps.Tank.0-to-1]\ns.accept = 'type'\n[steps.Tank.1-to-2]\ns.accept = 'type'");
    assert_warns(&float, &["`S_LAND` is translated as `S_KILL`"]);
}

#[test]
fn a_member_that_a_plain_type_cannot_hold_is_reported() {
    let wide = |value| format!("uint16 s # [@enum S]; uint16 S_A = 3; uint16 S_B = {value}");
    assert_warns(&Project::versions(&wide(300), "uint8 s"), &["a value that it cannot hold"]);
    assert_warns(&Project::versions(&wide(200), "uint8 s"), &[]);
}

#[test]
fn an_expression_is_kept_from_a_marker_or_has_a_warning() {
    let (level, nan) = ("uint8 v # [@invalid 255]", "float32 v # [@invalid NaN]");
    let member = "uint8 v # [@enum V] [@invalid 255]; uint8 V_A = 3";
    for (old, new, code, is_guarded) in [
        (level, "uint8 w # [@invalid 255]", "source.v / 2", true),
        (nan, "float32 w # [@invalid NaN]", "(source.v * 10.0) as i32 as f32 / 10.0", true),
        // It sees to the marker itself, and must go on doing so.
        (level, "uint8 w # [@invalid 255]", "if source.v == 255 { 0 } else { 1 }", false),
        (level, "bool w", "source.v > 90", false),
        (member, "uint8 w # [@invalid 0]", "u8::from(source.v) + 1", false),
        ("float32[2] v", "int16 w # [@invalid -1]", "source.v[0] as i16", false),
        (nan, "float32 w", "source.v.max(0.0)", false),
    ] {
        let project = Project::versions(old, &format!("{old}; {new}"))
            .rules(&format!("[steps.Tank.0-to-1]\nw.expr = '{code}'"));
        assert_eq!(project.rust("tank_v0.rs").contains("w: if rt::is_valid"), is_guarded, "{code}");
        assert_eq!(warnings(&project).len(), usize::from(!is_guarded), "{code}");
    }
}
