//! Every step against the oracle, and against the invariant.

use translations::pairs::Number;

use crate::invariant::breach;
use crate::samples::messages;
use crate::subject::{self, Observed, Rows, Subject};

#[test]
fn steps_are_left_out_as_the_manual_says() {
    check_steps(|subject| {
        let is_left_out = subject.is_left_out();
        let fault = if is_left_out { "is left out" } else { "is not left out" };
        (is_left_out != subject.direction.is_left_out()).then(|| fault.to_owned())
    });
}

#[test]
fn values_become_what_the_manual_says() {
    check_messages(|subject, rows, observed| {
        let expected = subject.direction.translate(rows);
        (observed.rows != expected).then(|| format!("expected {}", show(&expected)))
    });
}

#[test]
fn losses_are_refused_and_nothing_else() {
    check_messages(|subject, rows, observed| {
        let fault = if observed.is_refused { "refused" } else { "accepted" };
        (observed.is_refused != subject.direction.is_loss(rows)).then(|| fault.to_owned())
    });
}

#[test]
fn an_accepted_value_keeps_its_meaning() {
    check_messages(|subject, rows, observed| {
        if observed.is_refused {
            return None;
        }
        let mut elements = rows.iter().zip(&observed.rows).flat_map(|(a, b)| a.iter().zip(b));
        elements.find_map(|(&from, &to)| breach(&subject.direction, from, to)).map(str::to_owned)
    });
}

/// Reports the first fault of each step.
fn check_messages(find_fault: fn(&Subject, &Rows, &Observed) -> Option<String>) {
    check_steps(|subject| {
        if subject.is_left_out() {
            return None;
        }
        messages(&subject.direction).iter().find_map(|rows| {
            let observed = subject.run(rows);
            let fault = find_fault(subject, rows, &observed)?;
            Some(format!("{} became {}: {fault}", show(rows), show(&observed.rows)))
        })
    });
}

fn check_steps(find_fault: impl Fn(&Subject) -> Option<String>) {
    let report = |subject: Subject| {
        let fault = find_fault(&subject)?;
        Some(format!("{}, {}\n    {fault}", subject.name, subject.direction))
    };
    let mut faults: Vec<_> = subject::all().flatten().filter_map(report).collect();
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} steps, the simplest first:\n{}",
        faults.len(),
        faults.join("\n")
    );
}

fn show(rows: &Rows) -> String {
    let row = |row: &Vec<Number>| row.iter().map(Number::to_string).collect::<Vec<_>>().join(", ");
    rows.iter().map(|values| format!("[{}]", row(values))).collect()
}
