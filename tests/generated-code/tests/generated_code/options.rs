//! What the build script asked for.

use generated_code::{hard, subset};
use uorbgen_runtime::prelude::*;

#[test]
fn a_subset_brings_nested_messages_and_later_versions() {
    let names: Vec<_> = subset::REGISTRY.messages().map(|message| message.name).collect();
    assert_eq!(
        names,
        [
            "BatteryStatus",
            "BatteryStatusV0",
            "OffboardControlMode",
            "PositionSetpoint",
            "PositionSetpointTriplet"
        ]
    );
}

#[test]
fn derives_reach_their_types() {
    fn is_eq(_: impl Eq) {}
    is_eq(subset::OffboardControlMode::ZERO);
    assert!(subset::BatteryStatus::ZERO < subset::BatteryStatus { timestamp: 1, ..Message::ZERO });
}

#[test]
fn attributes_reach_the_struct_and_the_field() {
    let parse = serde_json::from_str::<hard::Label>;
    assert_eq!(parse(r#"{"timestamp": 1, "text": [104, 105, 0, 0]}"#).unwrap().tag, "hi");
    let error = parse(r#"{"timestamp": 1, "text": [0, 0, 0, 0], "more": 1}"#).unwrap_err();
    assert!(error.to_string().starts_with("unknown field `more`"), "{error}");
}
