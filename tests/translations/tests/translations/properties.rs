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

/// Returns what is wrong with one translated message.
type Property = fn(&Subject, &Observed) -> Option<String>;

/// These share one test, since translating every message takes far longer than checking it.
const PROPERTIES: [(&str, Property); 4] = [
    ("values become what the manual says", wrong_value),
    ("losses are refused, and nothing else", wrong_verdict),
    ("an accepted value keeps its meaning", changed_meaning),
    (
        "the strict reading gives no other member, and changes no accepted value",
        wrong_strict_reading,
    ),
];

#[test]
fn every_message_has_each_property() {
    check_routes(|subject| {
        if subject.is_left_out() {
            return None;
        }
        messages(&subject.route).iter().find_map(|rows| {
            let observed = subject.run(rows);
            PROPERTIES.iter().find_map(|(name, find_fault)| {
                let fault = find_fault(subject, &observed)?;
                Some(format!("{name}: {} became {}: {fault}", show(rows), show(&observed.rows)))
            })
        })
    });
}

fn wrong_value(subject: &Subject, observed: &Observed) -> Option<String> {
    let mut steps = subject.route.steps.iter().zip(observed.forth.windows(2));
    let wrong = steps.find(|(step, hop)| !step.gives(&hop[0], &hop[1]));
    let fault = wrong.map(|(step, hop)| {
        let expected = show(&step.translate(&hop[0]));
        format!("{} became {} and not {expected}", show(&hop[0]), show(&hop[1]))
    });
    let is_as_in_steps = observed.forth.last() == Some(&observed.rows);
    fault.or_else(|| (!is_as_in_steps).then(|| "its steps give another result".to_owned()))
}

fn wrong_verdict(subject: &Subject, observed: &Observed) -> Option<String> {
    match (subject.route.verdict(observed), observed.is_refused) {
        (Verdict::Accept, true) => Some("refused".to_owned()),
        (Verdict::Refuse, false) => Some("accepted".to_owned()),
        _ => None,
    }
}

fn changed_meaning(Subject { route, .. }: &Subject, observed: &Observed) -> Option<String> {
    // The invariant knows no `map`, and no conversion of a marker.
    let is_plain = route.steps.iter().all(Direction::is_plain);
    if observed.is_refused || !is_plain {
        return None;
    }
    let ends = route.steps[0].towards(route.target());
    let mut trails = Place::all(&observed.forth[0]).filter_map(|own| own.trail(&observed.forth));
    let found = trails.find_map(|trail| breach(&ends, trail[0], trail[route.steps.len()]));
    found.map(str::to_owned)
}

fn wrong_strict_reading(Subject { route, .. }: &Subject, observed: &Observed) -> Option<String> {
    let is_misread = |place: Place| {
        let Some(trail) = place.trail(&observed.forth) else { return false };
        let strict = place.of(&observed.strict).unwrap();
        let is_recognized = !route.target().names_of(strict).is_empty();
        route.is_another_member(&trail) && is_recognized
    };
    let is_wrong = Place::all(&observed.forth[0]).any(is_misread)
        || !observed.is_refused && observed.strict != observed.rows;
    is_wrong.then(|| format!("strictly it is {}", show(&observed.strict)))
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
