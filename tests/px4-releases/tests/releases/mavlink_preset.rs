//! The preset's params beside MAVLink's.

use std::collections::BTreeSet;

use heck::ToSnakeCase;
use px4_releases::main::VehicleCommand;
use serde_json::Value;
use uorbgen_runtime::descriptor::{ParamDescriptor, ParamType, ParamUsage};
use uorbgen_runtime::prelude::*;

use crate::read_json;

/// PX4 gives this id to another command than MAVLink does.
const PRECISION_LANDING: u32 = 23;

#[test]
fn every_param_in_use_has_a_name_and_a_text() {
    let commands = VehicleCommand::DESCRIPTOR.commands;
    assert_eq!(commands.len(), 109);
    for command in commands {
        for param in command.params.iter().filter(|param| param.usage == ParamUsage::Documented) {
            assert!(
                !param.name.trim_end_matches(char::is_numeric).eq("param")
                    && !param.text.is_empty(),
                "{} {}",
                command.name,
                param.name
            );
        }
    }
}

/// The aspects in which our param differs from theirs.
fn aspects(ours: &ParamDescriptor, theirs: &Value) -> Vec<&'static str> {
    let number = |key: &str| {
        theirs[key]
            .as_str()
            .map(|text| text.parse::<f64>().unwrap())
            .filter(|value| !value.is_nan())
    };
    let label = theirs["label"].as_str();
    let mut differs = vec![("default", ours.default != number("default"))];
    if label.is_none() || ours.usage != ParamUsage::Documented {
        differs.push(("use", label.is_some() != (ours.usage == ParamUsage::Documented)));
    } else {
        // MAVLink leaves the unit and limits of these two to the frame.
        let is_coordinate = matches!(
            (ours.name, ours.range.as_ref().map(|range| *range.end())),
            ("latitude", Some(90.0)) | ("longitude", Some(180.0))
        );
        let limits = number("minValue").unwrap_or(f64::NEG_INFINITY)
            ..=number("maxValue").unwrap_or(f64::INFINITY);
        // The setter's type keeps an id, a count or a switch within such limits.
        let is_typed = ours.param_type != ParamType::Float
            && *limits.start() == 0.0
            && [1.0, 255.0, f64::INFINITY].contains(limits.end());
        differs.extend([
            ("name", label.map(str::to_snake_case).as_deref() != Some(ours.name)),
            ("unit", ours.unit != theirs["units"].as_str().or(is_coordinate.then_some("deg"))),
            (
                "range",
                !is_coordinate
                    && ours.range.as_ref().map_or(
                        !is_typed && (limits.start().is_finite() || limits.end().is_finite()),
                        |range| *range != limits,
                    ),
            ),
        ]);
    }
    differs.into_iter().filter(|(_, differs)| *differs).map(|(aspect, _)| aspect).collect()
}

#[test]
fn each_difference_from_mavlink_is_listed() {
    let mavlink = read_json("mavlink/commands.json");
    let mut found = BTreeSet::new();
    for command in
        VehicleCommand::DESCRIPTOR.commands.iter().filter(|command| command.id != PRECISION_LANDING)
    {
        let Some(theirs) = mavlink.get(command.id.to_string()) else { continue };
        assert_eq!(command.has_position, theirs["has_location"], "{}", command.name);
        for (ours, number) in command.params.iter().zip(1..) {
            let mut params = theirs["params"].as_array().unwrap().iter();
            let theirs = params
                .find(|param| param["index"] == number.to_string().as_str())
                .unwrap_or(&Value::Null);
            found.extend(
                aspects(ours, theirs)
                    .into_iter()
                    .map(|aspect| format!("{aspect} {}.{number}", command.name)),
            );
        }
    }

    let mut listed = BTreeSet::new();
    for line in include_str!("mavlink_differences.txt")
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let [aspect, command, numbers @ ..] = &line.split(' ').collect::<Vec<_>>()[..] else {
            panic!("bad line: {line}")
        };
        listed.extend(numbers.iter().map(|number| format!("{aspect} {command}.{number}")));
    }
    let (unlisted, outdated): (Vec<_>, Vec<_>) =
        (found.difference(&listed).collect(), listed.difference(&found).collect());
    assert!(
        unlisted.is_empty() && outdated.is_empty(),
        "unlisted: {unlisted:?}\nno longer differ: {outdated:?}"
    );
}
