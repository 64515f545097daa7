//! One bad input and one locked message for each code.

use uorbgen::Code;

use crate::project::{Project, repository};

fn chain(length: usize) -> Project {
    (0..length).fold(Project::new().message(&format!("msg/Level{length}"), ""), |project, level| {
        project.message(&format!("msg/Level{level}"), &format!("Level{} inner", level + 1))
    })
}

const COMMANDS: &str = "uint8 command # [@enum OP]; float32 param1";

fn input(code: Code) -> Project {
    let (tank, versions) = (Project::tank, Project::versions);
    match code {
        Code::NoInput => Project::new().file("msg/Tank.txt", ""),
        #[cfg(unix)]
        Code::Unreadable => tank("").link("msg/Gone.msg", "../Gone.msg"),
        Code::FileSize => Project::new().file("msg/Tank.msg", vec![b'\n'; (1 << 20) + 1]),
        Code::NotText => Project::new().file("msg/Tank.msg", b"\x7fELF\x02\x01\0\0"),
        Code::MessageName => Project::new().message("msg/fuel-tank", ""),
        Code::DuplicateMessage => tank("uint8 level").message("msg/other/Tank", "uint16 level"),
        Code::Syntax => tank("level; uint8 a b"),
        Code::UnsupportedType => tank("string name; uint8[] a; uint8[<=4] b; uint8[2][3] c; uint8[2] D = 1"),
        Code::ArrayLength => tank("float32[x] v; float32[0] w"),
        Code::DefaultValue => tank("uint8 level 5"),
        Code::InvalidName => tank("bool isOk; float32 v[3]; uint8 _padding0"),
        Code::DuplicateName => tank("uint8 A = 1; uint8 A = 1"),
        Code::ConstantValue => tank("uint8 LIMIT = 300; uint8 HALF = 0.5; uint8 OTHER = LIMIT; float32 HUGE = 1e39"),
        Code::MissingTimestamp => Project::new().file("msg/Tank.msg", "uint8 level\n"),
        Code::TimestampType => Project::new().file("msg/Tank.msg", "uint32 timestamp\n"),
        Code::UnknownType => tank("Vlave inlet; float level; Pump pump").message("msg/Valve", ""),
        Code::NestingCycle => Project::new().message("msg/A", "B b").message("msg/B", "A a").message("msg/C", "A a"),
        Code::NestingDepth => chain(33),
        Code::MessageSize => tank("Big[65535] parts").message("msg/Big", "uint8[65000] blob").message("msg/Huge", "uint8[99999999999999999999] blob"),
        Code::VersionMismatch => Project::new().message("msg/TankV0", "uint32 MESSAGE_VERSION = 1").message("msg/PumpV3", "uint32 MESSAGE_VERSION = 3").message("msg/Pump", "uint32 MESSAGE_VERSION = 2"),
        Code::UnknownMessage | Code::NothingBridged | Code::IdleExclude => tank(""),
        Code::InvalidSetting => versions("uint8 level", "uint8 level").rules(
            "[fields.Tank]\nlevel = { untis = \"l\", range = [2, 1] }\n[steps.Tank.0-to-1]\nlevel = { expr = \"source.level +\" }\n[lints]\nsyntax = \"allow\"\n",
        ),
        Code::RuleUnmatched => tank("uint8 level").rules("[fields.Tank]\nlevle = { unit = \"l\" }\n[fields.Tnak]\nlevel = {}\n"),
        Code::RuleMisfit => versions("uint8 level", "uint8 level; float32 heat").rules(
            "[fields.TankV1]\nlevel = { invalid = -1 }\nheat = { enum = \"HEAT\" }\n[steps.Tank.0-to-1]\nheat = { expr = \"source.levl as f32\" }\n",
        ),
        Code::Px4Refuses => tank("uint8 MASK = 0x10; bool ON = true; uint8\tlevel; float32 GAIN = 2.5; #TOPICS tank"),
        Code::LegacyEncoding => Project::new().file("msg/Tank.msg", b"uint64 timestamp # 20 \xb0C"),
        Code::TopicName => tank("# TOPICS left, right"),
        Code::AcronymTopic => Project::new().message("msg/GPSFix", ""),
        Code::ForeignPackage => tank("weather_msgs/Wind wind").message("msg/Wind", ""),
        Code::TagWithoutAt => tank("uint8 kind # [enum KIND] What it holds"),
        Code::UnknownTag => tank("uint8 a # [@rnage 0, 1]; uint8 b # [@uncontrolled NaN]"),
        Code::MalformedTag => tank("uint8 a # [@range low]; uint8 b # [@invalid when dry]; float32 c # [@enum KIND]"),
        Code::ReversedRange => tank("uint8 level # [@range 100, 0]"),
        Code::InvalidValue => tank("uint8 level # [@invalid NaN]"),
        Code::EmptyEnum => tank("uint8 kind # [@enum FUEL_KIND]; uint8 FUEL_KINDS_GAS = 1"),
        Code::EnumOverflow => tank("uint8 op # [@enum OP]; uint8 OP_SMALL = 1; uint16 OP_BIG = 300"),
        Code::EnumOrFlags => tank("uint16 faults # [@enum F] bitmask; uint8 F_A = 0; uint8 F_B = 1; uint8 F_C = 2; uint8 F_D = 3"),
        Code::DuplicateCommand => tank(&format!("{COMMANDS}; uint8 OP_FILL = 1; uint8 OP_DRAIN = 1")),
        Code::CommandShape => tank(&format!("{COMMANDS}; uint8 param2; uint8 OP_FILL = 1")),
        Code::SameVersion => tank("uint32 MESSAGE_VERSION = 0; uint8 level").message("msg/TankV0", ""),
        Code::LikelyRename => versions("float32 level", "float32 fuel_level"),
        Code::RenumberedConstant => versions("uint8 kind # [@enum KIND]; uint8 KIND_A = 1", "uint8 kind # [@enum KIND]; uint8 KIND_A = 0"),
        Code::ChangedMeaning => versions("float32 flow # [m/s] [@frame NED]", "float32 flow # [cm/s] [@frame ENU]"),
        Code::TopicLeftOut => crate::firmwares::tanks("float32 depth # [m]", &[("old", "float32 depth # [cm]")]),
        Code::StepLeftOut => versions("uint8 kind # [@enum KIND]; uint8 KIND_A = 1", "uint8 kind # [@enum KIND]; uint8 KIND_A = 0; uint8 KIND_B = 1"),
        Code::RosName => tank("bool a__b; bool c_; uint8 lower = 1"),
        Code::UnknownUnit => tank("float32 a # [metres]; float32 b # [furlong]; float32 c # [0,1]"),
        Code::MisplacedTag => tank("uint8 a # Count (@range 1, ); float32 b # [deg]/[m] Either; float32 c # [m] [NED]"),
        Code::ParamCount => tank(&format!("{COMMANDS}; float32 param2; uint8 OP_FILL = 1 # Fill |Litres|")),
        Code::NotACommand => tank("uint16 command; float32 param1; uint16 OP_FILL = 1 # Fill |Litres|; uint8 OP_RESULT_DONE = 1"),
        Code::DuplicateTopic => tank("").message("msg/Pump", "# TOPICS tank"),
        Code::QueueLength => tank("uint8 ORB_QUEUE_LENGTH = 5"),
        Code::DdsSize => tank("uint8[512] blob").file(crate::bridge::IN_CHECKOUT, crate::bridge::OUT),
        Code::UnknownRelease => Project::new().message("msg/LandingGear", crate::release::LANDING_GEAR),
        Code::FormatLength => tank(&(0..40).map(|n| format!("uint8 a_field_with_a_rather_long_name_{n}; ")).collect::<String>()),
        Code::BridgeFile => tank("").file(crate::bridge::IN_CHECKOUT, "publications: [\n  - topic"),
        Code::BridgeEntry => tank("").file(crate::bridge::IN_CHECKOUT, "publications:\n  - topic: /fmu/out/tnak\n    type: px4_msgs::msg::Tank\n  - topic: /fmu/out/tank\n    type: px4_msgs::msg::Tnak\n  - topic: /fmu/out/tank\n"),
        Code::SkippedService => tank("").file("msg/Add.srv", "int64 a\n---\nint64 sum\n"),
        _ => panic!("`{code}` has no test"),
    }
}

#[test]
fn each_code_has_its_message() {
    // Only Unix lets anyone make a dead link.
    for &code in Code::ALL.iter().filter(|&&code| cfg!(unix) || code != Code::Unreadable) {
        let command = match code {
            Code::UnknownMessage => "generate msg --out out --only Tnak",
            Code::IdleExclude => "check msg --exclude Tank,Pump",
            Code::NothingBridged => "check msg --bridged",
            Code::TopicLeftOut => "check msg --firmware old=old",
            _ => "check msg",
        };
        let run = input(code).run(command);
        let severity = code.default_severity();
        assert!(
            run.stderr.contains(&format!("{severity}[{code}]")),
            "no {code} in:\n{}",
            run.stderr
        );
        let status = i32::from(severity == uorbgen::Severity::Error);
        assert_eq!(run.status, if code == Code::Unreadable { 2 } else { status }, "{code}");
        insta::assert_snapshot!(code.name(), run.stderr.replace("msg\\", "msg/"));
    }
}

#[test]
fn the_manual_lists_each_code_under_its_severity() {
    let manual = std::fs::read_to_string(repository().join("docs/diagnostics.md")).unwrap();
    for code in Code::ALL {
        let heading = format!("{}s\n", code.default_severity());
        let section = manual
            .split("\n## ")
            .find(|section| section.to_lowercase().starts_with(&heading))
            .unwrap();
        assert!(section.contains(&format!("| `{code}` |")), "docs/diagnostics.md lacks {code}");
    }
}

#[test]
fn all_errors_come_in_one_run_with_their_places() {
    let project = Project::tank(
        "uint8 LIMIT = 300; uint8 A = 1; uint8 A = 1; bool isOk; float32[x] v; string name",
    );
    let found = project.generator().check().unwrap();
    let places: Vec<_> = found
        .iter()
        .map(|error| error.location().map(|at| (error.code().name(), at.line, at.column)).unwrap())
        .collect();
    assert_eq!(
        places,
        [
            ("constant-value", 2, 15),
            ("duplicate-name", 4, 7),
            ("invalid-name", 5, 6),
            ("array-length", 6, 8),
            ("unsupported-type", 7, 1)
        ]
    );
    assert!(found.iter().all(|error| !error.help().is_empty()));
}

#[test]
fn the_limits_themselves_are_allowed() {
    assert_eq!(chain(32).codes(), [""; 0]);
    assert_eq!(Project::tank("uint8[65520] blob").model()["uorb_size"], 65_528);
    assert_eq!(Project::tank("uint8[65521] blob").codes(), ["message-size"]);
}

#[test]
fn a_long_chain_and_a_file_of_noise_get_short_answers() {
    assert_eq!(chain(3000).codes(), ["nesting-depth"]);
    assert_eq!(Project::tank(&"?; ".repeat(100_000)).codes().len(), 102);
}

#[test]
fn a_broken_tag_stays_in_the_text_and_stops_nothing() {
    let model = Project::tank("uint8 a # [m] [@range 9, 1] [@enum NONE] Depth").model();
    let field = &model["fields"][1];
    assert_eq!(
        (&field["unit"], &field["text"]),
        (&"m".into(), &"[@enum NONE] [@range 9, 1] Depth".into())
    );
    assert!(field["range"].is_null() && field["enum"].is_null());
}

#[test]
fn lints_show_only_in_check() {
    let project = Project::tank("float32 a # [furlong]");
    assert!(project.generator().rust().unwrap().warnings().is_empty());
    assert_eq!(
        [project.run("check msg").status, project.run("check msg --deny-warnings").status],
        [0, 1]
    );
    insta::assert_snapshot!(
        "as-json",
        project.run("check msg --format json").stdout.replace("msg\\\\", "msg/")
    );
}

#[test]
fn one_line_gets_a_bounded_answer_that_keeps_its_error() {
    let tags = format!("bool a # {}", "[@x]".repeat(500));
    assert_eq!(Project::tank(&tags).codes(), ["unknown-tag"; 40]);
    let denied =
        Project::tank(&format!("{tags}[@range 2, 1]")).rules("[lints]\nreversed-range = \"deny\"");
    assert_eq!(denied.codes().last(), Some(&"reversed-range"));
}

#[test]
fn tags_cannot_ask_for_more_members_than_a_file_could_declare() {
    let members: String = (0..1000).map(|n| format!("uint16 A_N{n} = {n}; ")).collect();
    let codes = |fields| {
        let joined = (0..fields).map(|n| format!("uint16 f{n} # [@enum A B{n}]; "));
        Project::tank(&(joined.collect::<String>() + &members)).codes()
    };
    assert!(!codes(100).contains(&"message-size") && codes(102).contains(&"message-size"));
}
