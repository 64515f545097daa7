//! Our `firmwares/` beside the releases that they stand for.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::Value;
use uorbgen::Generator;

use crate::definitions::declarations;
use crate::{in_corpus, in_repository, uorbgen};

const FIRMWARES: [&str; 3] = ["1.15", "1.16", "1.17"];

struct Inspected {
    messages: BTreeMap<String, Value>,
    services: Value,
}

fn inspect(folder: &Path) -> Inspected {
    let output = uorbgen(&["inspect"], &[folder.to_owned()]);
    let mut model: Value = serde_json::from_slice(&output.stdout).unwrap();
    let by_name = |message: &Value| (message["name"].as_str().unwrap().to_owned(), message.clone());
    let messages = model["messages"].as_array().unwrap().iter().map(by_name).collect();
    Inspected { messages, services: model["services"].take() }
}

fn current_messages() -> impl Iterator<Item = &'static str> {
    px4_bindings::REGISTRY.messages().filter(|own| !own.is_historic).map(|own| own.name)
}

/// Each pair of entries from two lists of one length.
fn pairs<'a>(ours: &'a Value, real: &'a Value) -> impl Iterator<Item = (&'a Value, &'a Value)> {
    let [ours, real] = [ours, real].map(|list| list.as_array().map_or(&[][..], Vec::as_slice));
    assert_eq!(ours.len(), real.len());
    ours.iter().zip(real)
}

fn assert_same(ours: &Value, real: &Value, keys: &str, place: &str) {
    for key in keys.split(' ') {
        assert!(real.get(key).is_some(), "`inspect` has no key `{key}`");
        assert_eq!(ours[key], real[key], "{key} of {} in {place}", real["name"]);
    }
}

#[test]
fn they_declare_what_their_releases_declare() {
    for release in FIRMWARES {
        let ours = in_repository(&format!("firmwares/{release}"));
        let real = in_corpus(&format!("px4/real/{release}/checkout"));
        let files = current_messages().map(|name| {
            let places = [format!("msg/{name}.msg"), format!("msg/versioned/{name}.msg")];
            places.into_iter().find(|place| real.join(place).exists()).unwrap()
        });
        for file in files.chain(["srv/VehicleCommand.srv".to_owned()]) {
            let [ours, real] = [&ours, &real].map(|folder| declarations(&folder.join(&file)));
            assert_eq!(ours, real, "{release}/{file}");
        }
    }
}

#[test]
fn they_mean_what_their_releases_mean() {
    for release in FIRMWARES {
        let ours = inspect(&in_repository(&format!("firmwares/{release}")));
        let real = inspect(&in_corpus(&format!("px4/real/{release}/checkout")));
        assert_eq!(ours.services, real.services, "{release}");
        assert_eq!(ours.messages.len(), current_messages().count(), "{release}");
        for name in current_messages() {
            let (ours, real) = (&ours.messages[name], &real.messages[name]);
            let place = format!("{release}/{name}");
            // Ours have the preset's list of topics, and the real ones their own file.
            assert_same(ours, real, "version hash type_hash topics bridged", &place);
            // A message that we lack may add a form of an enum to the real one.
            let real_enums = real["enums"].as_array().unwrap();
            for own in ours["enums"].as_array().unwrap() {
                assert!(real_enums.contains(own), "{} in {place}", own["name"]);
            }
            for (ours, real) in pairs(&ours["fields"], &real["fields"]) {
                assert_same(ours, real, "name enum invalid range default", &place);
                // The release may state a unit or a frame in prose alone, or spell it otherwise.
                let unit = real["unit"].as_str().map(|unit| match unit {
                    "°C" => "degC",
                    "minutes" => "min",
                    other => other,
                });
                assert!(
                    unit.is_none_or(|unit| ours["unit"] == unit),
                    "{} in {place}",
                    real["name"]
                );
                assert!(
                    real["frame"].is_null() || ours["frame"].is_string(),
                    "{} in {place}",
                    real["name"]
                );
            }
            for (ours, real) in pairs(&ours["commands"], &real["commands"]) {
                for (own, param) in pairs(&ours["params"], &real["params"]) {
                    let keys = "unit frame range invalid enum default";
                    assert_same(own, param, keys, &format!("{place}/{}", real["name"]));
                }
            }
        }
    }
}

#[test]
fn each_is_recognised_beyond_doubt_and_has_no_slips() {
    for release in FIRMWARES {
        let generator = Generator::new().input(in_repository(&format!("firmwares/{release}")));
        assert_eq!(generator.check().unwrap().to_string(), "", "{release}");
        let output = generator.rust().unwrap();
        assert!(output.file("mod.rs").unwrap().contains(&format!("PX4 {release}")), "{release}");
    }
}
