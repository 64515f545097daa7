//! The section "Warnings": whatever `translate` can misread was told at generation.

use translations::families::{Aspect, Number};

use crate::oracle::{Misreading, Place, Route};
use crate::properties::{check_routes, show};
use crate::samples::messages;
use crate::subject::{self, Subject};

const OF_UNIT: &str = "the unit of";
const OF_FRAME: &str = "the frame of";
const OF_TYPE: &str = "the type of";

fn has_warning(subject: &Subject, words: &[&str]) -> bool {
    subject.warnings.iter().any(|text| words.iter().any(|own| text.contains(own)))
}

/// Words of which a warning must have one. `None` if the manual asks for no warning.
fn due(route: &Route, misreading: Misreading, trail: &[Number]) -> Option<&'static [&'static str]> {
    let first = trail[0].to_f64();
    let range = route.source().version.range;
    let is_in_range = range.is_none_or(|own| (own.min..=own.max).contains(&first));
    let is_marker = route.source().version.marker == Some(trail[0]);
    let is_member = !route.source().names_of(trail[0]).is_empty();
    let arrives = !route.target().is_no_value(trail[route.steps.len()]);
    let is_due = |aspect| route.is_upward() && !route.accepts(aspect);
    match misreading {
        Misreading::Unit => Some(&[OF_UNIT]),
        Misreading::Frame => Some(&[OF_FRAME]),
        Misreading::Member => Some(&["is translated as"]),
        Misreading::Marker if route.accepts(Aspect::Marker) => None,
        Misreading::Marker if is_marker || is_member => Some(&["no value"]),
        Misreading::Marker if first.is_nan() && is_due(Aspect::Type) => {
            Some(&["no value", OF_TYPE])
        }
        // Another unit explains the range too.
        Misreading::Range if is_due(Aspect::Range) => Some(&["the range of", OF_UNIT]),
        Misreading::Overflow
            if is_due(Aspect::Type) && is_in_range && arrives && route.steps.len() == 1 =>
        {
            Some(&["cannot hold", OF_TYPE, "the range of"])
        }
        _ => None,
    }
}

#[test]
fn nothing_changes_its_meaning_in_silence() {
    check_routes(|subject| {
        let route = &subject.route;
        if subject.is_left_out() || route.steps.iter().any(|step| step.copies_numbers) {
            return None;
        }
        messages(route).iter().find_map(|rows| {
            let forth = subject.run(rows).forth;
            let mut trails = Place::all(rows).filter_map(|place| place.trail(&forth));
            let silent = trails.find_map(|trail| {
                route.misreadings(&trail).into_iter().find(|&misreading| {
                    due(route, misreading, &trail).is_some_and(|words| !has_warning(subject, words))
                })
            })?;
            let arrived = show(forth.last()?);
            Some(format!("{} became {arrived}: no warning of {silent:?}", show(rows)))
        })
    });
}

#[test]
fn a_unit_or_a_frame_has_a_warning_only_where_one_changes() {
    for routes in subject::all().filter(|routes| !routes.iter().any(Subject::is_left_out)) {
        for (aspect, words) in [(Aspect::Unit, OF_UNIT), (Aspect::Frame, OF_FRAME)] {
            let changes = routes.iter().any(|subject| subject.route.changes(aspect));
            let Subject { name, warnings, .. } = &routes[0];
            assert_eq!(has_warning(&routes[0], &[words]), changes, "{name}: {warnings:#?}");
        }
    }
}
