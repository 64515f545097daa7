//! The `match` command.

use serde_json::json;

use crate::project::{Project, Run};
use crate::writer::Writer;

fn flight() -> Writer {
    let formats = Writer::new()
        .format("tank", "uint64_t timestamp;valve valve;")
        .format("valve", "uint64_t timestamp;uint8_t[2] open;uint8_t[6] _padding0;")
        .format("pump_0", "uint64_t timestamp;float flow;float heat;")
        .format("idle", "uint64_t timestamp;");
    let log = formats.announce(0, "tank", 0).announce(1, "pump_0", 0).announce(2, "pump_0", 1);
    log.announce(3, "idle", 0).data(0, &[0; 24]).data(1, &[0; 16]).data(2, &[0; 16])
}

fn run(log: Writer, arguments: &str) -> Run {
    let project = Project::new()
        .file("flight.ulg", log.bytes)
        .message("same/Tank", "Valve valve")
        .message("same/Valve", "uint8[2] open")
        .message("same/Pump0", "float32 flow; float32 heat")
        .message("near/Tank", "Valve valve; bool full")
        .message("near/Valve", "uint16[3] open")
        .message("near/Pump", "float32 heat; float32 flow; # TOPICS pump_0")
        .message("far/Tank", "");
    project.run(&format!("match {arguments}"))
}

#[test]
fn the_definitions_that_fit_come_first() {
    let run = run(flight(), "flight.ulg far near same");
    let ranking = "2 of 2 topics identical  same\n\
                   0 of 2 topics identical  near\n\
                   0 of 2 topics identical  far\n";
    assert_eq!((run.status, &*run.stdout), (0, ranking), "{}", run.stderr);
}

#[test]
fn without_a_fit_the_differences_of_the_best_follow() {
    let run = run(flight(), "flight.ulg far near");
    let differences = "\nAgainst near:\n\
        pump_0\n  the same fields are in other places\n\
        tank\n  `valve.open` is uint8[2] in the log, and uint16[3] here\n  `full` is not in the log\n";
    assert!(run.stdout.ends_with(differences), "{}", run.stdout);
    assert_eq!(run.status, 1);
}

#[test]
fn json_has_every_mismatch() {
    let field = json!({ "name": "valve", "log_type": "message", "message_type": null });
    let mismatches = json!([
        { "topic": "pump_0", "message": null, "fields": [] },
        { "topic": "tank", "message": "Tank", "fields": [field] },
    ]);
    let candidates = json!([
        { "path": "same", "identical": 2, "mismatches": [] },
        { "path": "far", "identical": 0, "mismatches": mismatches },
    ]);
    let report = run(flight(), "flight.ulg far same --format json").json();
    assert_eq!(report, json!({ "fits": true, "candidates": candidates }));
}

#[test]
fn a_cut_log_is_matched_with_a_warning() {
    let run = run(flight().cut(1), "flight.ulg same");
    assert_eq!(run.status, 0);
    assert!(run.stderr.starts_with("warning: flight.ulg: the log is cut short"), "{}", run.stderr);
}

#[test]
fn a_log_that_tells_nothing_is_no_verdict() {
    let cases = [
        ("flight.ulg same", "flight.ulg: the log has no records"),
        ("same/Tank.msg same", "same/Tank.msg: this is no flight log"),
        ("gone.ulg same", "error: gone.ulg: "),
    ];
    for (arguments, problem) in cases {
        let run = run(Writer::new(), arguments);
        assert!(run.status == 2 && run.stderr.contains(problem), "{}", run.stderr);
    }
}
