//! `uorbgen diff` on bridged topics and services.

use crate::bridge::IN_CHECKOUT;
use crate::diff::{assert_diff, at, verdict};
use crate::project::Project;

const TANK: &str = "{ topic: /fmu/out/tank, type: px4_msgs::msg::Tank }";
const PUMP: &str = "{ topic: /fmu/in/pump, type: px4_msgs::msg::Pump }";

/// Two checkouts with `Tank` and `Pump`. Each side has its publications and its subscriptions.
fn lists(old: [&str; 2], new: [&str; 2]) -> Project {
    [("old", old), ("new", new)].iter().fold(Project::new(), |project, (side, [out, inward])| {
        let list = format!("publications: [{out}]\nsubscriptions: [{inward}]\n");
        project
            .message(&format!("{side}/msg/Tank"), "")
            .message(&format!("{side}/msg/Pump"), "")
            .file(&format!("{side}/{IN_CHECKOUT}"), list)
    })
}

#[test]
fn a_topic_that_is_removed_or_turned_round_is_breaking() {
    let removed = ["breaking bridged-topic-removed /fmu/out/tank"];
    assert_diff(&lists([TANK, PUMP], ["", PUMP]), 1, &removed);
    let reversed = ["breaking bridged-topic-reversed /fmu/out/tank"];
    assert_diff(&lists([TANK, ""], ["", TANK]), 1, &reversed);
    let inward = TANK.replace("/out/", "/in/");
    assert_diff(&lists([TANK, ""], ["", &inward]), 1, &reversed);
    // The other direction was there before, so nothing has turned.
    assert_diff(&lists([TANK, &inward], ["", &inward]), 1, &removed);
}

#[test]
fn a_new_topic_and_another_rate_break_nothing() {
    let limited = TANK.replace(" }", ", rate_limit: 5. }");
    assert_diff(
        &lists([TANK, ""], [&limited, PUMP]),
        0,
        &[
            "compatible rate-limit-changed /fmu/out/tank",
            "compatible bridged-topic-added /fmu/in/pump",
        ],
    );
}

#[test]
fn each_instance_is_a_topic_of_its_own() {
    let instance = |number| TANK.replace(" }", &format!(", instance: {number} }}"));
    let both = format!("{}, {}", instance(0), instance(1));
    let project = lists([&both, ""], [&instance(0), ""]);
    assert_diff(&project, 1, &["breaking bridged-topic-removed /fmu/out/tank1"]);
}

#[test]
fn a_topic_may_carry_another_message_only_at_a_higher_version() {
    for (version, impact) in [(0, "breaking"), (1, "covered")] {
        let project = lists([TANK, ""], [&TANK.replace("::Tank", "::Barrel"), ""])
            .message("new/msg/Barrel", &at(version, "# TOPICS tank"));
        let (_, changes) = verdict(&project, "old new");
        assert_eq!(changes[1], format!("{impact} bridged-topic-retyped /fmu/out/tank"));
    }
}

#[test]
fn a_new_version_renames_its_topics() {
    let project = lists([TANK, PUMP], [TANK, PUMP])
        .message("old/msg/Tank", &at(0, ""))
        .message("new/msg/Tank", &at(1, ""))
        .message("new/msg/Pump", &at(0, ""));
    let (status, changes) = verdict(&project, "old new");
    assert_eq!(changes.last().unwrap(), "covered bridged-topic-renamed /fmu/out/tank");
    assert_eq!(status, 0);
    let notes = project.run("diff old new --format markdown").stdout;
    assert!(notes.contains("`/fmu/out/tank` changes its name in ROS 2 to `/fmu/out/tank_v1`"));
    assert!(!notes.contains("/fmu/in/pump"), "{notes}");
}

#[test]
fn a_topic_or_a_service_that_takes_an_archived_version_is_breaking() {
    let project = lists([TANK, ""], [&TANK.replace("::Tank", "::TankV0"), ""]);
    let project =
        [("old", "Tank"), ("new", "TankV0")].iter().fold(project, |project, (side, held)| {
            project
                .message(&format!("{side}/msg/Tank"), &at(1, ""))
                .message(&format!("{side}/msg/TankV0"), &at(0, ""))
                .file(&format!("{side}/srv/Fill.srv"), FILL.replace("Tank", held))
        });
    let changes = [
        "breaking service-changed Fill",
        "breaking bridged-topic-retyped /fmu/out/tank",
        "breaking bridged-topic-renamed /fmu/out/tank_v1",
    ];
    assert_diff(&project, 1, &changes);
}

#[test]
fn deleting_the_list_and_the_last_service_is_breaking() {
    let project =
        services(FILL, "").file(&format!("old/{IN_CHECKOUT}"), format!("publications: [{TANK}]"));
    let project = project.commit("old", "v1");
    for folder in ["old/src", "old/srv"] {
        std::fs::remove_dir_all(project.path(folder)).unwrap();
    }
    let project = project.commit("old", "v2");
    let changes = ["breaking service-removed Fill", "breaking bridged-topic-removed /fmu/out/tank"];
    for sides in ["old@v1 old", "old@v1 ./old/", "old@v1 old@v2", "old/msg@v1 old/msg"] {
        assert_eq!(verdict(&project, sides), (1, changes.map(String::from).into()), "{sides}");
    }
    let told = project.run("diff old@v1 old").stdout.replace('\\', "/");
    assert!(told.ends_with(&format!("1. Bring back `old/{IN_CHECKOUT}` as of `v1`.\n")), "{told}");
    let excused = "old@v1 old --exclude dds_topics.yaml --exclude Fill.srv";
    assert_eq!(verdict(&project, excused), (0, vec![]));
}

#[test]
fn a_copy_of_the_messages_alone_has_lost_no_service_and_no_topic() {
    let project = services(FILL, "").message("copy/Tank", "").message("copy/Pump", "");
    for sides in ["old copy", "old/msg copy", "copy old"] {
        let run = project.run(&format!("diff {sides}"));
        assert_eq!((run.status, &*run.stdout), (0, ""), "{sides}");
        assert!(run.stderr.contains("services are not compared, since copy has no .srv file"));
    }
}

#[test]
fn only_and_exclude_leave_topics_out() {
    let project = lists([TANK, PUMP], ["", ""]);
    let removed = "breaking bridged-topic-removed /fmu/in/pump".to_owned();
    assert_eq!(verdict(&project, "old new --only Pump"), (1, vec![removed.clone()]));
    assert_eq!(verdict(&project, "old new --exclude Tank.msg"), (1, vec![removed]));
    assert_eq!(verdict(&project, "old new --exclude dds_topics.yaml"), (0, vec![]));
}

#[test]
fn a_list_that_the_change_spoils_is_an_error_and_one_that_it_mends_is_not() {
    let project = lists([TANK, ""], ["[", ""]);
    let spoilt = project.run("diff old new");
    assert!(
        spoilt.status == 1 && spoilt.stderr.contains("error[bridge-file]"),
        "{}",
        spoilt.stderr
    );
    let mended = project.run("diff new old");
    assert_eq!((mended.status, &*mended.stdout), (0, ""));
    assert!(mended.stderr.contains("not compared, since new has no readable dds_topics.yaml"));
}

const FILL: &str = "Tank request\n---\nPump reply\n";

fn services(old: &str, new: &str) -> Project {
    let sides = [("old", old), ("new", new)].into_iter().filter(|(_, text)| !text.is_empty());
    sides.fold(lists(["", ""], ["", ""]), |project, (side, text)| {
        project.file(&format!("{side}/srv/Fill.srv"), text)
    })
}

#[test]
fn a_service_may_come_and_neither_go_nor_change() {
    assert_diff(&services("", FILL), 0, &["compatible service-added Fill"]);
    assert_diff(&services(FILL, &format!("# Words\n{FILL}")), 0, &[]);
    for gone in ["", "Tank request\n---\nbool reply\n"] {
        assert_diff(&services(FILL, gone), 1, &["breaking service-removed Fill"]);
    }
    for (from, to) in [("Pump", "Tank"), ("reply", "answer"), ("---", "Pump more\n---")] {
        let project = services(FILL, &FILL.replace(from, to));
        assert_diff(&project, 1, &["breaking service-changed Fill"]);
    }
}

#[test]
fn a_service_changes_with_the_messages_that_it_holds() {
    for (version, impact) in [(0, "breaking"), (1, "covered")] {
        let project = services(FILL, FILL)
            .message("old/msg/Pump", &at(0, ""))
            .message("new/msg/Pump", &at(version, "bool on"));
        let (_, changes) = verdict(&project, "old new");
        assert_eq!(changes.last(), Some(&format!("{impact} service-changed reply")));
    }
}

#[test]
fn in_json_a_change_names_its_advice_and_a_plain_path() {
    let project = lists([TANK, ""], ["", ""]).file("old/srv/Fill.srv", FILL);
    let json = project.run("diff ./old ./new --format json").json();
    let column = |list: &str, key: &str| -> Vec<String> {
        let rows = json[list].as_array().unwrap().iter();
        rows.map(|row| row[key].as_str().unwrap_or_default().replace('\\', "/")).collect()
    };
    assert_eq!(column("changes", "about"), ["Fill.srv", "dds_topics.yaml"]);
    assert_eq!(column("changes", "about"), column("advice", "about"));
    assert_eq!(column("changes", "file")[0], "old/srv/Fill.srv");
}
