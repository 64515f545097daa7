//! Runs the example in a network namespace that has only loopback, since DDS discovery multicasts
//! and the example publishes a setpoint. It needs Linux, `unshare` and `ip`.

use std::process::Command;

const ISOLATED: &str = r#"
    set -e
    test "$(ip -o link show up | wc -l)" = 0
    ip link set lo up multicast on
    ip route add 224.0.0.0/4 dev lo
    exec "$0"
"#;

#[test]
fn a_setpoint_arrives_under_px4s_names() {
    let mut unshare = Command::new("unshare");
    unshare.args([
        "--map-root-user",
        "--net",
        "sh",
        "-c",
        ISOLATED,
        env!("CARGO_BIN_EXE_dds-example"),
    ]);
    let output = unshare.output().expect("unshare is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(
        String::from_utf8_lossy(&output.stdout),
        "rt/fmu/in/trajectory_setpoint as px4_msgs::msg::dds_::TrajectorySetpoint_: Some([0.0, 0.0, -5.0]) None\n"
    );
}

#[test]
fn the_manual_shows_this_example() {
    assert!(include_str!("../../../docs/dds.md").contains(include_str!("../src/main.rs")));
}
