//! Lists the translations that generated code offers, and analyses what each does to every field.
//!
//! A *route* is a series of steps from a source version to a target version. A *path* is the way
//! that one field, or a run of its elements, takes along the route. It has a *place* in each
//! version, and a *hop* for each step. A *problem* is a set of values that arrive wrongly or not at
//! all. A *rank* numbers the values of a type in order, so that floats can be bisected like
//! integers.

mod compose;
mod dropped;
mod intervals;
mod members;
mod numbers;
mod paths;
mod quantities;
mod rounding;
mod warnings;

use std::collections::HashSet;
use std::sync::Arc;

use compose::Composer;

use crate::Diagnostics;
use crate::common::CollectVec;
use crate::compare::Comparer;
use crate::model::{MessageId, Model, Route, Step, Steps, Translation};

/// Returns the route of a single step, with the warnings about it and about its nested steps.
pub fn of_step(model: &Model, steps: &Steps, ends: [MessageId; 2]) -> (Arc<Route>, Diagnostics) {
    let comparer = Comparer::new(model, model);
    let mut composer = Composer::new(steps, &comparer);
    let (route, mut warnings) = (composer.route(&ends), Diagnostics::default());
    warnings::report(model, steps, composer.into_routes(), &mut warnings);
    (route, warnings)
}

/// Returns the translations in both directions for each step, and between each earlier version and
/// the newest.
pub fn translations(
    model: &Model,
    steps: &Steps,
    diagnostics: &mut Diagnostics,
) -> Vec<Translation> {
    let comparer = Comparer::new(model, model);
    let mut composer = Composer::new(steps, &comparer);
    let mut translations = Vec::new();
    let to_newest = |step: &Step| {
        let line = &model[step.newer].versions;
        let onward =
            steps.route(line, step.newer, *line.last().filter(|_| step.is_same_lineage)?)?;
        Some([&[step.older], &onward[..]].concat())
    };
    let ends = |route: &Vec<MessageId>| [route[0], route[route.len() - 1]];
    let in_line: HashSet<_> =
        steps.iter().filter_map(to_newest).map(|route| ends(&route)).collect();
    for step in steps.iter() {
        // A direct step to the newest version replaces the route through the versions between.
        let is_needed = |route: &Vec<_>| steps.assignments(route[0], ends(route)[1]).is_none();
        let routes = [Some(vec![step.older, step.newer]), to_newest(step).filter(is_needed)];
        let is_same_lineage = step.is_same_lineage || in_line.contains(&[step.older, step.newer]);
        for up in routes.into_iter().flatten() {
            let down: Vec<MessageId> = up.iter().copied().rev().collect_vec();
            translations.extend([up, down].map(|versions| Translation {
                home: step.older,
                from: versions[0],
                to: versions[versions.len() - 1],
                through: (versions.len() > 2).then_some(step.newer),
                is_same_lineage,
                route: composer.route(&versions),
            }));
        }
    }
    warnings::report(model, steps, composer.into_routes(), diagnostics);
    translations
}
