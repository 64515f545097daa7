//! Each release, and a firmware checkout, as an input.

use serde_json::Value;
use uorbgen::{Code, Generator, Output};
use uorbgen_runtime::Message;

use crate::{CHECKOUTS, RELEASES, in_corpus, inspect};

fn generator(folder: &str) -> Generator {
    Generator::new().input(in_corpus("px4").join(folder)).format(false)
}

#[test]
fn none_gives_a_build_script_anything_to_warn_of() {
    for folder in RELEASES.iter().chain(&CHECKOUTS).chain(&["flight", "firmware", "firmware/msg"]) {
        assert_eq!(generator(folder).rust().unwrap().warnings().to_string(), "", "{folder}");
    }
}

#[test]
fn a_checkout_gives_the_same_by_its_root_and_by_its_msg() {
    let [root, msg] = ["firmware", "firmware/msg"].map(|folder| generator(folder).rust().unwrap());
    let names = |output: &Output| output.file_names().map(str::to_owned).collect::<Vec<_>>();
    assert_eq!(names(&root), names(&msg));
    assert!(root.file_names().all(|name| root.file(name) == msg.file(name)));
    assert!(root.file("vehicle_global_position_v0.rs").is_some());
    let found = generator("firmware").check().unwrap();
    assert!(found.iter().all(|lint| lint.code() != Code::DuplicateTopic));
}

fn constants_of_commands(message: &Value) -> Vec<&str> {
    let commands = message["commands"].as_array().unwrap().iter();
    commands.map(|command| command["constant"].as_str().unwrap()).collect()
}

#[test]
fn comments_alone_mark_the_same_commands_as_the_preset() {
    for release in RELEASES {
        let [with, without] = [&[][..], &["--no-preset"]].map(|flags| inspect(release, flags));
        let commands = constants_of_commands(&with["VehicleCommand"]);
        assert!(commands.len() > 70 && !commands.contains(&"VEHICLE_CMD_RESULT_FAILED"));
        assert_eq!(constants_of_commands(&without["VehicleCommand"]), commands, "{release}");
        if release == "v1.13" {
            assert_eq!(constants_of_commands(&with["GimbalV1Command"]), commands);
        }
    }
    for release in ["v1.14", "v1.15", "v1.16"] {
        assert_eq!(generator(release).preset(false).rust().unwrap().warnings().to_string(), "");
    }
}

#[test]
fn a_requested_mode_is_a_main_state_only_in_1_13() {
    for release in RELEASES {
        let fields = inspect(release, &[])["ActionRequest"]["fields"].take();
        let mode = fields.as_array().unwrap().iter().find(|field| field["name"] == "mode").unwrap();
        let expected = if release == "v1.13" { "MainState" } else { "NavigationState" };
        assert_eq!(mode["enum"]["name"], expected, "{release}");
    }
}

#[test]
fn each_release_requires_and_marks_the_same_params() {
    for release in RELEASES {
        let commands = inspect(release, &[])["VehicleCommand"]["commands"].take();
        for command in commands.as_array().unwrap() {
            let name = command["name"].as_str().unwrap();
            let ours = px4_bindings::VehicleCommand::DESCRIPTOR.command_by_name(name);
            let Some(ours) = ours else { continue };
            let marks = [&command["ignored"], &command["has_position"]];
            assert_eq!(marks, [ours.is_ignored, ours.has_position], "{release} {name}");
            for (param, ours) in command["params"].as_array().unwrap().iter().zip(ours.params) {
                let marks = [&param["required"], &param["ignored"]];
                assert_eq!(
                    marks,
                    [ours.is_required, ours.is_ignored],
                    "{release} {name} {}",
                    ours.name
                );
            }
        }
    }
}
