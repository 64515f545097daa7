//! Finds the values whose unit or frame changes along a path without being converted.

use super::paths::{Hop, Path};
use crate::common::CollectVec;
use crate::compare::{self, Diff};
use crate::model::{Aspect, Meaning, Problem, ProblemKind, Values};

pub fn problems(path: &Path<'_>) -> Vec<Problem> {
    let units = changes(
        path,
        Aspect::Unit,
        |meaning| compare::unit_in_any_form(meaning).is_some(),
        compare::unit,
    );
    let frames = changes(path, Aspect::Frame, |meaning| meaning.frame.is_some(), compare::frame);
    units.into_iter().chain(frames).collect_vec()
}

/// Finds the changes of one aspect. Versions that do not state it are skipped, so each stated unit
/// or frame is compared with the previous stated one.
fn changes<'a>(
    path: &Path<'a>,
    aspect: Aspect,
    is_stated: fn(&Meaning) -> bool,
    compare: fn(&'a Meaning, &'a Meaning) -> Diff<&'a str>,
) -> Vec<Problem> {
    let meaning = |index: usize| &path.places[index].field.meaning;
    let stating = (0..path.places.len()).filter(|&index| is_stated(meaning(index))).collect_vec();
    let problems = stating.windows(2).filter_map(|pair| {
        let (first, last) = (pair[0], pair[1]);
        let hops = &path.hops[first..last];
        let (from, to) = match compare(meaning(first), meaning(last)) {
            Diff::Changed { from, to } if !hops.iter().any(|&hop| converts(hop, aspect)) => {
                (from, to)
            }
            Diff::Kept { to, .. } if aspect == Aspect::Unit && rescales(hops) => (to, to),
            _ => return None,
        };
        // In either direction, the change belongs to the step that leads up to the newer of the two
        // versions.
        let step = if path.hops[first].is_upward { last - 1 } else { first };
        let (from, to) = (from.to_owned(), to.to_owned());
        (!is_declared_same(path.hops[step], aspect)).then_some(Problem {
            kind: match aspect {
                Aspect::Unit => ProblemKind::Unit { from, to },
                _ => ProblemKind::Frame { from, to },
            },
            values: Values::All,
            between: [first, last],
            step,
            is_accepted: false,
        })
    });
    problems.collect_vec()
}

fn converts(hop: Hop<'_>, aspect: Aspect) -> bool {
    hop.is_expression
        || (aspect == Aspect::Unit && hop.numbers().is_some_and(|numbers| numbers.scale.is_some()))
}

/// Returns whether rules change the magnitude of a number. A sign or an offset does not count,
/// since it may only flip or shift an axis.
fn rescales(hops: &[Hop<'_>]) -> bool {
    const ROUNDING: f64 = 1e-9;
    let scales = hops.iter().filter_map(|hop| hop.numbers()?.scale);
    let factor: f64 = scales.map(|scale| scale.forward().factor).product();
    !hops.iter().any(|hop| hop.is_expression) && (factor.abs() - 1.0).abs() > ROUNDING
}

fn is_declared_same(hop: Hop<'_>, aspect: Aspect) -> bool {
    hop.copy.accepted.has(aspect) || hop.numbers().is_some_and(|numbers| numbers.keeps_numbers)
}
