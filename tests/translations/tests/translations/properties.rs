//! Every route against the oracle, and against the invariant.

use translations::families::Number;

use crate::invariant::breach;
use crate::oracle::{Direction, Place, Verdict};
use crate::samples::messages;
use crate::subject::{self, Observed, Rows, Subject};

#[test]
fn routes_are_left_out_as_the_manual_says() {
    check_routes(|subject| {
        let is_left_out = subject.is_left_out();
        let fault = if is_left_out { "is left out" } else { "is not left out" };
        (is_left_out != subject.route.is_left_out()).then(|| fault.to_owned())
    });
}

#[test]
fn values_become_what_the_manual_says() {
    check_messages(|subject, observed| {
        let mut steps = subject.route.steps.iter().zip(observed.forth.windows(2));
        let wrong = steps.find(|(step, hop)| !step.gives(&hop[0], &hop[1]));
        let fault = wrong.map(|(step, hop)| {
            let expected = show(&step.translate(&hop[0]));
            format!("{} became {} and not {expected}", show(&hop[0]), show(&hop[1]))
        });
        let is_as_in_steps = observed.forth.last() == Some(&observed.rows);
        fault.or_else(|| (!is_as_in_steps).then(|| "its steps give another result".to_owned()))
    });
}

#[test]
fn losses_are_refused_and_nothing_else() {
    check_messages(|subject, observed| {
        match (subject.route.verdict(observed), observed.is_refused) {
            (Verdict::Accept, true) => Some("refused".to_owned()),
            (Verdict::Refuse, false) => Some("accepted".to_owned()),
            _ => None,
        }
    });
}

#[test]
fn an_accepted_value_keeps_its_meaning() {
    check_messages(|Subject { route, .. }, observed| {
        // The invariant knows no `map`, and no conversion of a marker.
        let is_plain = route.steps.iter().all(Direction::is_plain);
        if observed.is_refused || !is_plain {
            return None;
        }
        let ends = route.steps[0].towards(route.target());
        let mut trails =
            Place::all(&observed.forth[0]).filter_map(|own| own.trail(&observed.forth));
        let found = trails.find_map(|trail| breach(&ends, trail[0], trail[route.steps.len()]));
        found.map(str::to_owned)
    });
}

#[test]
fn the_strict_reading_never_gives_another_member_and_changes_no_accepted_value() {
    check_messages(|Subject { route, .. }, observed| {
        let is_misread = |place: Place| {
            let Some(trail) = place.trail(&observed.forth) else { return false };
            let strict = place.of(&observed.strict).unwrap();
            let is_recognized = !route.target().names_of(strict).is_empty();
            route.is_another_member(&trail) && is_recognized
        };
        let is_wrong = Place::all(&observed.forth[0]).any(is_misread)
            || !observed.is_refused && observed.strict != observed.rows;
        is_wrong.then(|| format!("strictly it is {}", show(&observed.strict)))
    });
}

/// Reports the first fault of each route.
fn check_messages(find_fault: fn(&Subject, &Observed) -> Option<String>) {
    check_routes(|subject| {
        if subject.is_left_out() {
            return None;
        }
        messages(&subject.route).iter().find_map(|rows| {
            let observed = subject.run(rows);
            let fault = find_fault(subject, &observed)?;
            Some(format!("{} became {}: {fault}", show(rows), show(&observed.rows)))
        })
    });
}

pub fn check_routes(find_fault: impl Fn(&Subject) -> Option<String>) {
    let report = |subject: Subject| {
        let fault = find_fault(&subject)?;
        Some(format!("{}, {}\n    {fault}", subject.name, subject.route))
    };
    let mut faults: Vec<_> = subject::all().flatten().filter_map(report).collect();
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} routes, the simplest first:\n{}",
        faults.len(),
        faults.join("\n")
    );
}

pub fn show(rows: &Rows) -> String {
    let row = |row: &Vec<Number>| row.iter().map(Number::to_string).collect::<Vec<_>>().join(", ");
    rows.iter().map(|values| format!("[{}]", row(values))).collect()
}
