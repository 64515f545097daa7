//! Composes the steps of a route into its effect on each field.

use std::collections::HashMap;
use std::sync::Arc;

use super::dropped::{self, Carried};
use super::numbers::{NumberPath, PathKey};
use super::paths::{self, End, Path, Start};
use super::{intervals, members, quantities, rounding};
use crate::common::primitive::Primitive;
use crate::common::{CollectVec, order};
use crate::compare::Comparer;
use crate::model::{
    Conversion, Effect, FieldEffect, FieldIndex, MessageId, Model, Problem, ProblemKind, Problems,
    ProblemsId, Route, RouteId, RoutePoint, SourceElements, Steps, Values,
};

/// The builder of routes, which caches each route that it has composed.
pub struct Composer<'a> {
    model: &'a Model,
    steps: &'a Steps,
    comparer: &'a Comparer<'a>,
    routes: HashMap<Vec<MessageId>, Arc<Route>>,
    /// The problems of each kind of path, so that fields with equivalent paths are analysed once.
    problems: HashMap<PathKey, Option<Arc<Problems>>>,
    problems_count: usize,
}

/// What later steps do to the result of an expression.
#[derive(Clone, Copy, Default)]
struct LaterEffects {
    has_problem: bool,
    rounds: bool,
}

impl<'a> Composer<'a> {
    pub fn new(steps: &'a Steps, comparer: &'a Comparer<'a>) -> Self {
        let (routes, problems) = (HashMap::new(), HashMap::new());
        Self { model: comparer.from, steps, comparer, routes, problems, problems_count: 0 }
    }

    /// Returns every route that was asked for, and the routes of the messages nested in them.
    pub fn into_routes(self) -> Vec<Arc<Route>> {
        let mut routes = self.routes.into_values().collect_vec();
        order::sort_by_key(&mut routes, |route| route.id.0);
        routes
    }

    pub fn route(&mut self, versions: &[MessageId]) -> Arc<Route> {
        if let Some(known) = self.routes.get(versions) {
            return Arc::clone(known);
        }
        let paths = paths::trace(self.model, self.steps, versions);
        let (mut effects, mut carried) = (Vec::new(), Vec::new());
        let mut later_effects: HashMap<RoutePoint, LaterEffects> = HashMap::new();
        for path in &paths.all {
            let nested = self.nested_route(path);
            let path_effects = self.effects(path, nested.as_ref(), &later_effects);
            let field = path.first().point.field;
            match path.start {
                Start::Source => {
                    effects
                        .extend(path_effects.into_iter().map(|effect| field_effect(path, effect)));
                    // An expression may read any part of a nested message, so none counts as
                    // dropped.
                    let nested = nested.filter(|_| matches!(path.end, End::Target));
                    carried.push(Carried { field, elements: path.elements(), nested });
                }
                Start::Expression(result) => {
                    let later = later_effects.entry(result).or_default();
                    later.has_problem |= path_effects.iter().any(Effect::refuses_some);
                    later.rounds |=
                        path_effects.iter().any(|effect| matches!(effect, Effect::Rounded(_)));
                    // The problems of a computed value belong to no source field, but still need
                    // their warnings.
                    let problems = path_effects
                        .into_iter()
                        .filter(|effect| matches!(effect, Effect::Problems { .. }));
                    effects.extend(problems.map(|effect| FieldEffect {
                        source: None,
                        target: None,
                        effect,
                    }));
                }
            }
        }
        let dropped =
            dropped::all(&self.model[versions[0]], carried).filter(|_| !paths.are_incomplete);
        let id = RouteId(self.routes.len());
        let refuses_some = effects.iter().any(|entry| entry.effect.refuses_some());
        let route =
            Arc::new(Route { id, versions: versions.to_vec(), effects, dropped, refuses_some });
        self.routes.insert(versions.to_vec(), Arc::clone(&route));
        route
    }

    fn nested_route(&mut self, path: &Path<'a>) -> Option<Arc<Route>> {
        let mut versions = vec![path.first().field.nested()?];
        for hop in &path.hops {
            let Conversion::Message { from, to } = hop.copy.conversion else { return None };
            versions.extend(&self.steps.route(&self.model[from].versions, from, to)?[1..]);
        }
        (versions.len() > 1).then(|| self.route(&versions))
    }

    fn effects(
        &mut self,
        path: &Path<'a>,
        nested: Option<&Arc<Route>>,
        later_effects: &HashMap<RoutePoint, LaterEffects>,
    ) -> Vec<Effect> {
        let numbers = NumberPath::of(path);
        let of_quantity = self.with_new_id(quantities::problems(path));
        let of_values = numbers.as_ref().and_then(|numbers| self.value_problems(numbers));
        let points = || path.places.iter().map(|place| place.point).collect();
        let lists = of_quantity.into_iter().chain(of_values);
        let mut effects =
            lists.map(|problems| Effect::Problems { path: points(), problems }).collect_vec();
        effects.extend(nested.filter(|route| route.has_checks()).cloned().map(Effect::Nested));
        effects.extend(numbers.as_ref().and_then(rounding::of_scales).map(Effect::Rounded));
        if path.first().follows_first() && path.hops.iter().any(|hop| hop.copy.guard.is_some()) {
            effects.push(Effect::IgnoredWithoutFirst);
        }
        if let End::Expression { result, may_round } = path.end {
            let later = later_effects.get(&result).copied().unwrap_or_default();
            // We cannot tell which inputs of the expression lead to the results that have the
            // problem, so all of them are affected.
            effects.extend(later.has_problem.then_some(Effect::ProblemInResult));
            let float =
                |primitive: Option<Primitive>| primitive.filter(|primitive| primitive.is_float());
            let result = self.model[result.message].fields[result.field].primitive();
            if let (Some(read), Some(result)) =
                (float(path.first().field.primitive()), float(result))
                && (may_round || later.rounds)
            {
                effects.push(Effect::Rounded(rounding::of_expression(read, result)));
            }
        }
        effects
    }

    fn value_problems(&mut self, path: &NumberPath<'a, '_>) -> Option<Arc<Problems>> {
        let key = path.key();
        if let Some(known) = self.problems.get(&key) {
            return known.clone();
        }
        let found = || {
            Some([
                intervals::problems(path, self.comparer)?,
                members::problems(path, self.comparer)?,
            ])
        };
        let all = found().map_or_else(
            || vec![unchecked(path)],
            |lists| lists.into_iter().flatten().collect_vec(),
        );
        let problems = self.with_new_id(all);
        self.problems.insert(key, problems.clone());
        problems
    }

    fn with_new_id(&mut self, all: Vec<Problem>) -> Option<Arc<Problems>> {
        self.problems_count += 1;
        (!all.is_empty()).then(|| Arc::new(Problems::new(ProblemsId(self.problems_count), all)))
    }
}

fn unchecked(path: &NumberPath<'_, '_>) -> Problem {
    let (kind, between) = (ProblemKind::Unchecked, [0, path.last()]);
    Problem { kind, values: Values::All, between, step: 0, is_accepted: false }
}

fn field_effect(path: &Path<'_>, effect: Effect) -> FieldEffect {
    let (first, last) = (path.first(), path.last());
    // In a `first_only` array, a marker in element 0 voids the others, so their problems count only
    // if element 0 has a value.
    let needs_first = first.point.element > 0
        && path.places.iter().any(|place| place.follows_first())
        && !matches!(effect, Effect::IgnoredWithoutFirst);
    let source =
        SourceElements { field: first.point.field, elements: path.elements(), needs_first };
    let element = last.field.array_length.map(|_| last.point.element);
    let target =
        matches!(path.end, End::Target).then_some(FieldIndex { field: last.point.field, element });
    FieldEffect { source: Some(source), target, effect }
}
