//! The program, on a log of older firmware that ends in a crash.

#[path = "../../../ulog/tests/log/writer.rs"]
mod writer;

use std::process::Command;

use writer::{Writer, payload};

const COMMAND: &str =
    "uint64_t timestamp;float param4;float param5;float param6;float param7;uint16_t command;";

#[test]
fn commands_acks_and_changes_of_mode_are_named() {
    let log = Writer::new()
        .format("vehicle_command", COMMAND)
        .format("vehicle_command_ack", "uint64_t timestamp;uint16_t command;uint8_t result;")
        .format("vehicle_status", "uint64_t timestamp;uint8_t nav_state;")
        .announce(0, "vehicle_command", 0)
        .announce(1, "vehicle_command_ack", 0)
        .announce(2, "vehicle_status", 0)
        .data(2, &payload![1_000_000_u64, 0_u8])
        .data(0, &payload![1_500_000_u64, f32::NAN, f32::NAN, f32::NAN, 530.0_f32, 22_u16])
        .data(1, &payload![1_510_000_u64, 22_u16, 0_u8])
        .data(2, &payload![2_000_000_u64, 17_u8])
        .data(2, &payload![3_000_000_u64, 17_u8])
        .raw(&[11]);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, log.bytes).unwrap();

    let run = Command::new(env!("CARGO_BIN_EXE_log-commands")).arg(file.path()).output().unwrap();
    assert!(run.status.success());
    assert_eq!(
        String::from_utf8_lossy(&run.stdout).lines().collect::<Vec<_>>(),
        [
            "1.000 mode    Manual",
            "1.500 command NAV_TAKEOFF(altitude: 530 m)",
            "1.510 ack     NavTakeoff: Accepted",
            "2.000 mode    AutoTakeoff",
        ]
    );
    assert!(String::from_utf8_lossy(&run.stderr).starts_with("warning: the log is cut short"));
}
