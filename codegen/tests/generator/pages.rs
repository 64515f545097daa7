//! The message pages.

use insta::assert_snapshot;
use uorbgen::{DocsOptions, Flavor, Generator, Output};

use crate::bridge::IN_CHECKOUT;
use crate::markdown::{Cell, Page, check_links};
use crate::project::{Project, repository};

pub const FLAVORS: [Flavor; 2] = [Flavor::Vitepress, Flavor::Github];

pub fn pages(generator: Generator, flavor: Flavor) -> Output {
    generator.docs(&DocsOptions::new().flavor(flavor)).unwrap()
}

pub fn section(output: &Output, heading: &str) -> String {
    let page = output.file("Tank.md").unwrap();
    page[page.find(heading).unwrap()..page.find("## Source Message").unwrap()].to_owned()
}

pub fn texts(rows: &[Vec<Cell>]) -> Vec<Vec<&str>> {
    rows.iter().map(|row| row.iter().map(|cell| &*cell.text).collect()).collect()
}

/// The lines between a command's heading and the next anchor or section.
pub fn below(page: &str, heading: &str) -> Vec<String> {
    let lines = page.lines().skip_while(|line| *line != heading).skip(1);
    let own = lines.take_while(|line| !line.starts_with("<a id") && !line.starts_with("## "));
    own.filter(|line| !line.is_empty()).map(str::to_owned).collect()
}

#[test]
fn a_whole_page_in_each_flavor() {
    let project = Project::new().message("msg/Valve", "").file(
        "msg/fuel/Tank.msg",
        "# A fuel tank.\n\nuint64 timestamp\nValve[2] valves\nfloat32 flow # [m/s] [@frame FRD] [@range 0,] [@invalid NaN if dry] Speed.\n\
         uint8 kind # [@enum KIND]\nuint8 KIND_GAS = 0 # Light.\nuint8 KIND_COUNT = 1\nuint8 LIMIT = 2\n",
    );
    for flavor in FLAVORS {
        let options = DocsOptions::new().flavor(flavor).source_url("https://example.com/msg");
        assert_snapshot!(
            format!("{flavor:?}").to_lowercase(),
            project.generator().docs(&options).unwrap().file("Tank.md").unwrap()
        );
    }
}

#[test]
fn commands_and_flags() {
    let project = Project::tank(
        "uint8 command # [@enum OP]; float32 param1; float32 param2; float32 param3; \
         uint8 OP_OPEN = 1 # Open valves. |Valves|Reserved (later)|; uint8 VALVE_LEFT = 0; uint8 VALVE_RIGHT = 4",
    );
    let project = project.rules("[params.Tank.OPEN]\nparam1 = { bits = \"VALVE\", default = 0 }\n");
    assert_snapshot!(
        "commands-and-flags",
        section(&pages(project.generator(), Flavor::Vitepress), "## Commands")
    );
}

#[test]
fn versions_and_the_index() {
    let project = Project::versions(
        "uint8 level; float32[2] probes; bool is_open",
        "int16 level; float32[3] probes; float32 heat # [@invalid NaN]",
    );
    let project = project.file("msg/Pump.msg", "# Moves fuel.\nuint64 timestamp");
    let output = pages(project.generator(), Flavor::Vitepress);
    assert_snapshot!("versions", section(&output, "## Versions"));
    assert_snapshot!("index", output.file("index.md").unwrap());
}

#[test]
fn the_note_of_an_invalid_value_does_not_run_on() {
    for (note, shown) in [
        ("Defaults to full", "(Invalid: NaN; Defaults to full)"),
        ("If dry", "(Invalid: NaN if dry)"),
    ] {
        let project = Project::tank(&format!("float32 a # [@invalid NaN {note}]"));
        let page = section(&pages(project.generator(), Flavor::Github), "## Fields");
        assert!(page.contains(shown), "{page}");
    }
}

#[test]
fn a_field_links_to_its_own_row_even_if_a_heading_has_its_name() {
    let project = Project::tank("uint8 fields; uint8 enums # [@enum KIND]; uint8 KIND_GAS = 0");
    for flavor in FLAVORS {
        let output = pages(project.generator(), flavor);
        check_links(&output);
        let page = Page::parse(output.file("Tank.md").unwrap());
        let links: Vec<_> = page.tables["Fields"].iter().flat_map(|row| &row[0].links).collect();
        assert_eq!(links, ["#field-timestamp", "#field-fields", "#field-enums"]);
    }
}

#[test]
fn types_of_the_same_constants_share_one_table() {
    // The flags come first, and cannot hold the last member.
    let project = Project::tank(
        "uint8 allowed; uint8 fuel # [@enum FUEL]; uint8 FUEL_GAS = 1; uint8 FUEL_ION = 9",
    )
    .rules("[fields.Tank]\nallowed = { bits = \"FUEL\" }");
    let output = pages(project.generator(), Flavor::Vitepress);
    check_links(&output);
    let page = output.file("Tank.md").unwrap();
    let tables = Page::parse(page).tables;
    assert_eq!(tables.keys().collect::<Vec<_>>(), ["FUEL as uint8", "Fields"]);
    assert_eq!(tables["FUEL as uint8"].len(), 2);
    assert_eq!([1, 2].map(|row| &*tables["Fields"][row][3].text), ["FUEL as flags", "FUEL"]);
    assert_eq!(
        below(page, "### FUEL {#FUEL}")[1],
        "The members are those of [FUEL](#FUEL-1), except `FUEL_ION`. Each value there is the \
         position of a bit, so its mask is `1 << value`."
    );
}

/// PX4 reads no `rate_limit` of a subscription.
fn bridged_tank() -> Project {
    Project::versions("", "").message("msg/Pump", "").message("msg/Seal", "").file(
        IN_CHECKOUT,
        "subscriptions:\n- { topic: /fmu/in/pump, type: px4_msgs::msg::Pump, rate_limit: 7 }\n\
         publications:\n\
         - { topic: /fmu/out/tank, type: px4_msgs::msg::Tank, rate_limit: 2.5 }\n\
         - { topic: /fmu/out/pump, type: px4_msgs::msg::Pump, instance: 1 }\n",
    )
}

#[test]
fn bridged_topics_have_a_page_with_a_sidebar_and_else_a_section() {
    let project = bridged_tank();
    let plain = pages(project.generator(), Flavor::Vitepress);
    let site = project.generator().docs(&DocsOptions::new().sidebar(true)).unwrap();
    for (output, file) in [(&plain, "index.md"), (&site, "bridged-topics.md")] {
        assert_eq!(
            texts(&Page::parse(output.file(file).unwrap()).tables["Bridged Topics"]),
            [
                ["/fmu/out/pump1", "from the vehicle", "", "Pump"],
                ["/fmu/out/tank_v1", "from the vehicle", "up to 2.5 Hz", "Tank"],
                ["/fmu/in/pump", "to the vehicle", "", "Pump"],
            ]
        );
        check_links(output);
    }
    assert_eq!(plain.file("bridged-topics.md"), None);
    for file in ["index.md", "sidebar.mjs"] {
        let text = site.file(file).unwrap();
        assert!(text.contains("bridged-topics.md") && !text.contains("/fmu/"), "{text}");
    }
}

/// The items of a page that name a topic of the bridge.
fn topic_items<'a>(output: &'a Output, file: &str) -> Vec<&'a str> {
    output.file(file).unwrap().lines().filter(|line| line.contains("/fmu/")).collect()
}

#[test]
fn a_page_shows_the_ros_topics_of_its_version() {
    let output = pages(bridged_tank().generator(), Flavor::Github);
    assert_eq!(
        topic_items(&output, "Tank.md")[0],
        "- **ROS 2 topic:** `/fmu/out/tank_v1`, from the vehicle, at up to 2.5 Hz"
    );
    assert_eq!(topic_items(&output, "Seal.md"), [""; 0]);
    assert!(output.file("TankV0.md").unwrap().contains("(the newest is [Tank](Tank.md))"));
}

#[test]
fn the_release_and_the_rate_are_stated_only_for_the_version_that_is_bridged() {
    let project = Project::new()
        .message("msg/VehicleStatus", "uint32 MESSAGE_VERSION = 1")
        .message("msg/VehicleStatusV0", "uint32 MESSAGE_VERSION = 0");
    let output = pages(project.generator(), Flavor::Github);
    assert_eq!(
        topic_items(&output, "VehicleStatus.md")[0],
        "- **ROS 2 topic on PX4's main branch:** `/fmu/out/vehicle_status_v1`, from the vehicle, \
         at up to 5 Hz"
    );
    assert_eq!(
        topic_items(&output, "VehicleStatusV0.md"),
        [
            "- **ROS 2 topic on firmware that bridges this version:** `/fmu/out/vehicle_status`, \
             from the vehicle",
            "- **Bridged from the vehicle:** `rt/fmu/out/vehicle_status`",
        ]
    );
}

#[test]
fn angles_are_shown_with_pi() {
    let project = Project::tank(
        "float32 a # [@range -2pi, 2pi]; float32 b # [@range -pi/2, pi]; float32 c # [@range 0, 6.28]",
    );
    let page = Page::parse(pages(project.generator(), Flavor::Github).file("Tank.md").unwrap());
    let ranges: Vec<_> = page.tables["Fields"][1..].iter().map(|row| &row[3].text).collect();
    assert_eq!(ranges, ["[-2π : 2π]", "[-π/2 : π]", "[0 : 6.28]"]);
    assert!(project.rust("tank.rs").contains("/// Range: -2π to 2π."));
}

#[test]
fn lines_of_a_description_are_joined_unless_they_would_run_on() {
    const LONG: &str = "The level of the fuel, as it comes out of a rather long and slow extended";
    let paragraphs = |first: &str, second: &str| {
        let text = format!("# {first}\n# {second}\nuint64 timestamp");
        Project::new().file("msg/Tank.msg", text).model()["description"].take()
    };
    for (first, second) in [
        ("Level of a tank", "Gauges publish it."),
        ("Limits of a tank", "setting one to NaN means that there is no limit"),
        (LONG, "The pump reads it."),
        (LONG, "Reader: the pump"),
    ] {
        assert_eq!(paragraphs(first, second), format!("{first}\n\n{second}"));
    }
    for (first, second) in [
        ("Level of a tank.", "Gauges publish it."),
        ("Level that comes from the", "Kalman filter"),
        ("Level of a tank (MAVLink", "FUEL_STATUS)"),
        ("Level of a tank", "in litres, as the gauge has last measured it"),
        ("Level that a gauge", "has measured"),
        ("Level that reaches us over", "MAVLink or a cable"),
        ("Level at the time that the last", "GPS fix had"),
        (LONG, "Kalman filter"),
    ] {
        assert_eq!(paragraphs(first, second), format!("{first} {second}"));
    }
}

#[test]
fn a_comment_with_a_sentence_on_each_line_keeps_them_apart() {
    let lines = [
        "Level and (optional) heat of the fuel, with the limits that go with them",
        "Levels are meant as inputs to the pump and the heater, respectively",
        "Optional values may be marked as absent by the respective flag",
    ];
    let text = format!("# {}\n#\n# more\nuint64 timestamp", lines.join("\n# "));
    let description = Project::new().file("msg/Tank.msg", text).model()["description"].take();
    assert_eq!(description, lines.join("\n\n") + "\n\nmore");
}

#[test]
fn a_page_lists_the_messages_that_hold_it_or_use_its_enums() {
    let project = Project::tank(
        "uint8 command # [@enum OP]; float32 param1; uint8 OP_FILL = 1 # |Amount|; \
         uint8 kind # [@enum KIND]; uint8 KIND_GAS = 0",
    )
    .message("msg/Truck", "Tank front; Tank[2] rear")
    .message("msg/Barge", "Tank hold; uint8 a; uint8 b")
    .message("msg/Fleet", "Truck truck")
    .message("msg/Reply", "uint8 op")
    .message("msg/Pump", "uint8 command # [@enum DO]; float32 param1; uint8 DO_RUN = 1 # |Fuel|")
    .rules(
        "[fields.Barge]\na = { enum = \"Tank.KIND\" }\nb = { enum = \"Tank.KIND\" }\n\
         [fields.Reply]\nop = { enum = \"Tank.OP\" }\n\
         [params.Pump.RUN]\nparam1 = { enum = \"Tank.KIND\" }",
    );
    let output = pages(project.generator(), Flavor::Github);
    let users = |name| -> Vec<_> {
        output.file(name).unwrap().lines().filter(|line| line.contains(" by:**")).collect()
    };
    assert_eq!(
        users("Tank.md"),
        [
            "- **Held by:** [Barge](Barge.md), [Truck](Truck.md)",
            "- **Enums used by:** [Barge](Barge.md), [Pump](Pump.md), [Reply](Reply.md)"
        ]
    );
    assert_eq!(users("Truck.md"), ["- **Held by:** [Fleet](Fleet.md)"]);
    assert!(users("Pump.md").is_empty(), "a message is no user of itself");
    assert_eq!(
        below(output.file("Tank.md").unwrap(), "## Commands")[0],
        "Used by [command](#field-command), Reply ([op](Reply.md#field-op))."
    );
}

/// What the translation table says of a field, going up and going down.
fn translation_of(project: &Project, field: &str) -> [String; 2] {
    let page = Page::parse(&section(&pages(project.generator(), Flavor::Github), "## Versions"));
    let mut rows = page.tables["Between versions 0 and 1"].iter();
    let row = rows.find(|row| row.len() == 3 && row[0].text == field).unwrap();
    [row[1].text.clone(), row[2].text.clone()]
}

#[test]
fn version_tables_name_members() {
    // The older version lacks the tag, as PX4's often do.
    let project = Project::versions(
        "uint8 fuel; uint8 FUEL_GAS = 2",
        "uint8 fuel # [@enum FUEL]; uint8 spare # [@enum FUEL]; uint8 FUEL_NONE = 0; \
         uint8 FUEL_GAS = 2; uint8 FUEL_ION = 7",
    )
    .rules("[steps.Tank.1-to-0]\nfuel = { map = { 7 = 2, 8 = 9 } }");
    assert_eq!(
        translation_of(&project, "fuel"),
        ["copied", "copied with FUEL_ION (7) as FUEL_GAS (2), 8 as 9"]
    );
    assert_eq!(translation_of(&project, "spare"), ["set to FUEL_NONE (0)", "absent"]);
}

#[test]
fn version_tables_name_flags() {
    let project = Project::versions(
        "uint8 open; uint8 VALVE_LEFT = 0",
        "uint8 open; uint8 VALVE_LEFT = 4; uint8 VALVE_TOP = 5",
    )
    .rules(
        "[fields.Tank]\nopen = { bits = \"VALVE\" }\n[fields.TankV0]\nopen = { bits = \"VALVE\" }\n\
         [steps.Tank.1-to-0]\nopen = { map = { 32 = 64 } }",
    );
    assert_eq!(
        translation_of(&project, "open"),
        [
            "copied with VALVE_LEFT (0x1) as VALVE_LEFT (0x10)",
            "copied with VALVE_TOP (0x20) as 0x40, VALVE_LEFT (0x10) as VALVE_LEFT (0x1)"
        ]
    );
}

#[test]
fn the_sidebar_comes_on_request_and_for_vitepress_alone() {
    let project = Project::versions("", "").message("msg/Index", "").message("msg/Pump__2_", "");
    let sidebar = |options: DocsOptions| {
        project.generator().docs(&options).unwrap().file("sidebar.mjs").map(str::to_owned)
    };
    assert_eq!(sidebar(DocsOptions::new()), None);
    assert_eq!(sidebar(DocsOptions::new().sidebar(true).flavor(Flavor::Github)), None);
    assert_snapshot!("sidebar", sidebar(DocsOptions::new().sidebar(true)).unwrap());
}

#[test]
fn the_presets_notes_do_not_speak_of_rust_builders() {
    let output = pages(Generator::new().input(repository().join("msg")), Flavor::Vitepress);
    assert!(!output.file("VehicleCommand.md").unwrap().contains("builder"));
}

#[test]
fn every_link_resolves() {
    let hard = Generator::new()
        .input(repository().join("tests/generated-code/msg"))
        .rules(repository().join("tests/generated-code/rules.toml"));
    let own = Generator::new().input(repository().join("msg"));
    for generator in [hard, own.clone(), own.only(["VehicleCommandAckV0"])] {
        for flavor in FLAVORS {
            assert!(check_links(&pages(generator.clone(), flavor)) > 40);
        }
    }
}
