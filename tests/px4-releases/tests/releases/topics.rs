//! The preset's topics for each release, against the lists of the real checkouts.

use std::collections::BTreeSet;

use uorbgen::{Code, DocsOptions, Generator};

use crate::{CHECKOUTS, RELEASES, in_corpus, inspect};

fn generator(folder: &str) -> Generator {
    Generator::new().input(in_corpus("px4").join(folder))
}

/// Each topic with its message and its rate limit.
fn bridged(folder: &str, flags: &[&str]) -> BTreeSet<String> {
    let messages = inspect(folder, flags);
    let current =
        messages.as_object().unwrap().iter().filter(|(name, own)| own["family"] == **name);
    let topics = current.flat_map(|(name, message)| {
        message["bridged"].as_array().unwrap().iter().map(move |topic| format!("{name} {topic}"))
    });
    topics.collect()
}

/// The paths of the generated constants that are deprecated, and of the others.
fn constants(generator: Generator) -> (Vec<String>, Vec<String>) {
    let output = generator.format(false).rust().unwrap();
    let items = output.file("mod.rs").unwrap().split(") ;");
    let topics = items.filter(|item| item.contains("rt :: Topic ::"));
    let (deprecated, bridged) = topics.partition(|item| item.contains("deprecated (note"));
    let path = |item: &str| item.rsplit('"').nth(1).unwrap().to_owned();
    let [deprecated, bridged]: [Vec<_>; 2] =
        [deprecated, bridged].map(|items: Vec<_>| items.into_iter().map(path).collect());
    (deprecated, bridged)
}

#[test]
fn definitions_without_a_list_get_that_of_their_checkout() {
    for (release, count) in [("1.14", 26), ("1.15", 51), ("1.16", 51), ("1.17", 65), ("main", 65)] {
        let checkout = format!("real/{release}/checkout");
        let listed = bridged(&checkout, &[]);
        assert_eq!(listed.len(), count, "{release}");
        let preset = match release {
            "main" => bridged(&checkout, &["--exclude", "src"]),
            _ => bridged(&format!("v{release}"), &[]),
        };
        assert_eq!(preset, listed, "{release}");
    }
}

#[test]
fn each_release_is_told_and_has_no_lint_about_the_bridge() {
    for folder in CHECKOUTS.into_iter().chain(RELEASES) {
        let found = generator(folder).check().unwrap();
        let unwanted =
            [Code::UnknownRelease, Code::DdsSize, Code::BridgeEntry, Code::SkippedService];
        assert!(found.iter().all(|lint| !unwanted.contains(&lint.code())), "{folder}:\n{found}");
    }
}

/// Main's list gives 1.14 43 constants, of which it bridges 23, and lacks 3 of its topics.
#[test]
fn what_1_14_lacks_of_mains_list_is_deprecated() {
    let (deprecated, bridged) = constants(generator("v1.14"));
    assert_eq!((deprecated.len(), bridged.len()), (20, 26));
    let (deprecated, bridged) = constants(generator("v1.14").only(["BatteryStatus"]));
    assert_eq!((deprecated, bridged), (vec!["fmu/out/battery_status".to_owned()], vec![]));
}

#[test]
fn release_1_13_has_only_deprecated_topics() {
    let checkout = "real/1.13/checkout";
    let (deprecated, current) = constants(generator(checkout));
    assert_eq!((deprecated.len(), current.len()), (37, 0));
    assert_eq!([bridged(checkout, &[]).len(), bridged("v1.13", &[]).len()], [0, 0]);
    let pages = generator(checkout).docs(&DocsOptions::new()).unwrap();
    assert!(pages.file_names().all(|name| !pages.file(name).unwrap().contains("/fmu/")));
}

#[test]
fn a_fork_that_takes_a_few_messages_from_the_next_release_is_still_told() {
    let borrowed = ["BatteryStatus.msg", "SensorGps.msg", "FixedWingLateralSetpoint.msg"];
    let fork = borrowed.into_iter().fold(generator("v1.16"), |fork, name| {
        fork.exclude(format!("{}/{name}", in_corpus("px4/v1.16/msg").display()))
            .input(in_corpus("px4/v1.17/msg").join(name))
    });
    let output = fork.only(["VehicleAttitude"]).rust().unwrap();
    assert!(output.file("mod.rs").unwrap().contains("The definitions match PX4 1.16,"));
}
