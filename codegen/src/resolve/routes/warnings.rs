//! Warns of each problem of a route that yields a wrong value, and shows the rule that settles it.
//!
//! The other problems get no warning, because they only omit something, as a dropped field does.

use std::collections::HashSet;
use std::sync::Arc;

use uorbgen_runtime::Number;

use crate::common::primitive::Number as Literal;
use crate::common::source::Span;
use crate::common::{order, units};
use crate::compare::unit_in_any_form;
use crate::model::{
    Aspect, Effect, Field, FieldCopy, Message, Model, Problem, ProblemKind, ProblemsId, Route,
    RoutePoint, Scale, Steps,
};
use crate::resolve::rule_text::{FieldRule, RuleTable, in_toml};
use crate::{Code, Diagnostics};

pub fn report(
    model: &Model,
    steps: &Steps,
    mut routes: Vec<Arc<Route>>,
    diagnostics: &mut Diagnostics,
) {
    // Each problem is reported once, for the shortest route that has it, and upward if possible.
    let is_downward = |route: &Route| steps.get(route.versions[0], route.versions[1]).is_none();
    order::sort_by_key(&mut routes, |route| (route.versions.len(), is_downward(route)));
    let (mut reported, mut listed) = (HashSet::new(), HashSet::<ProblemsId>::new());
    for route in &routes {
        let oldest = route.versions[if is_downward(route) { route.versions.len() - 1 } else { 0 }];
        let lists = route.effects.iter().filter_map(|entry| match &entry.effect {
            Effect::Problems { path, problems } => Some((path, problems)),
            _ => None,
        });
        for (path, problems) in lists {
            // Only the first field of an enum lists all affected members. Each further field needs
            // a rule too, and gets a single warning.
            let limit = if listed.insert(problems.id) { usize::MAX } else { 1 };
            for problem in problems.misreadings().take(limit) {
                let site = Site { model, steps, path, problem };
                let Some(subject) = site.subject() else { continue };
                let is_in_another_unit = subject.aspect == Some(Aspect::Range)
                    && reported
                        .contains(&Subject { aspect: Some(Aspect::Unit), ..subject.clone() });
                if !is_in_another_unit && reported.insert(subject) {
                    let Warning { code, span, problem, help } = site.warning();
                    diagnostics.about(&model[oldest].name, |diagnostics| {
                        diagnostics.report(code, span, problem).help_with(help);
                    });
                }
            }
        }
    }
}

/// What a warning is about. It is equal for both directions, so that duplicates can be dropped.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Subject {
    fields: Vec<(usize, usize)>,
    aspect: Option<Aspect>,
    members: Vec<String>,
}

struct Warning {
    code: Code,
    span: Span,
    problem: String,
    help: String,
}

/// One problem of one field.
struct Site<'a> {
    model: &'a Model,
    steps: &'a Steps,
    path: &'a [RoutePoint],
    problem: &'a Problem,
}

impl Site<'_> {
    fn message(&self, index: usize) -> &Message {
        &self.model[self.path[index].message]
    }

    fn field(&self, index: usize) -> &Field {
        &self.message(index).fields[self.path[index].field]
    }

    fn is_upward(&self) -> bool {
        let step = self.problem.step;
        self.steps.get(self.path[step].message, self.path[step + 1].message).is_some()
    }

    /// Returns what the problem is about, or `None` if it needs no warning on this route.
    fn subject(&self) -> Option<Subject> {
        let Problem { kind, step, .. } = self.problem;
        let (aspect, members) = match kind {
            ProblemKind::Unit { .. } => (Some(Aspect::Unit), Vec::new()),
            ProblemKind::Frame { .. } => (Some(Aspect::Frame), Vec::new()),
            // NaN in a field without a marker is skipped in the same cases as an overflow.
            ProblemKind::MarkerAsValue { marker: None, .. }
                if !self.is_upward() || self.has_warning_of_type(*step) =>
            {
                return None;
            }
            ProblemKind::MarkerAsValue { .. } | ProblemKind::ValueAsMarker { .. } => {
                (Some(Aspect::Marker), Vec::new())
            }
            ProblemKind::OtherMember { from, to, .. } => {
                (None, order::distinct(vec![from.clone(), to.clone()]))
            }
            // An older version usually has less room, so losing values on the way down is expected.
            ProblemKind::OutOfRange | ProblemKind::Overflow { .. } if !self.is_upward() => {
                return None;
            }
            ProblemKind::OutOfRange => (Some(Aspect::Range), Vec::new()),
            ProblemKind::Overflow { .. } if self.has_warning_of_type(*step) => return None,
            ProblemKind::Overflow { .. } => (Some(Aspect::Type), Vec::new()),
            ProblemKind::OtherKind | ProblemKind::FlagOnOneSide | ProblemKind::Unchecked => {
                (None, Vec::new())
            }
        };
        let ends =
            if aspect == Some(Aspect::Range) { [*step, step + 1] } else { self.problem.between };
        let fields = ends.map(|index| (self.path[index].message.0, self.path[index].field));
        Some(Subject { fields: order::distinct(fields.into()), aspect, members })
    }

    /// Returns whether `steps` has already warned of this step, because it converts between a float
    /// and an integer without a scale.
    fn has_warning_of_type(&self, step: usize) -> bool {
        let assignments =
            self.steps.assignments(self.path[step].message, self.path[step + 1].message);
        let copies = assignments.map_or(&[][..], |all| all[self.path[step + 1].field].copies());
        copies.iter().filter_map(|copy| copy.numbers()).any(|numbers| {
            numbers.scale.is_none() && numbers.from.is_float() != numbers.to.is_float()
        })
    }

    /// Returns the field's current rule in the step where the problem can be settled.
    fn rule(&self) -> FieldRule<'_> {
        let step = self.problem.step;
        let (source, target) = (self.message(step), self.message(step + 1));
        let family = if self.is_upward() { &target.family } else { &source.family };
        let table = RuleTable { source, target, family };
        let [forward, back] = [(source, target), (target, source)]
            .map(|(from, to)| self.steps.assignments(from.id, to.id).unwrap_or_default());
        table.current_rule(self.path[step + 1].field, forward, back)
    }

    fn accepting(&self, aspect: Aspect) -> FieldRule<'_> {
        self.rule().accepting(aspect)
    }

    fn warning(&self) -> Warning {
        let Problem { kind, between: [first, last], step, .. } = self.problem;
        let (field, target) = (self.field(*last), self.message(*last));
        let name = &field.name;
        let route = match last - first {
            1 if self.is_upward() => String::new(),
            _ => format!(" on the way from `{}` to `{}`", self.message(*first).name, target.name),
        };
        let (mut code, mut span) = (Code::ChangedMeaning, &field.span);
        let (problem, help) = match kind {
            ProblemKind::Unit { from, to } if from == to => (
                format!("the unit of `{name}` stays `{to}`{route}, and its number is scaled"),
                format!(
                    "correct the rule or the comment, or say that the scale is right:\n{}",
                    self.accepting(Aspect::Unit)
                ),
            ),
            ProblemKind::OtherKind => (
                format!(
                    "`{name}` is an enum at one end and a flag set at the other{route}, and its number is copied"
                ),
                format!(
                    "convert it with an `expr` for each direction, or say that the number is right:\n{}",
                    self.rule().keeping_numbers()
                ),
            ),
            ProblemKind::Unit { from, to } => (
                format!(
                    "the unit of `{name}` changes from `{from}` to `{to}`{route}, and its number is copied"
                ),
                self.help_for_unit(from, to),
            ),
            ProblemKind::Frame { from, to } => (
                format!(
                    "the frame of `{name}` changes from `{from}` to `{to}`{route}, and its number is copied"
                ),
                format!(
                    "convert it with an `expr` for each direction, or say that the number is right:\n{}",
                    self.accepting(Aspect::Frame)
                ),
            ),
            ProblemKind::OtherMember { from, to, number, .. } => {
                code = Code::LikelyRename;
                span = target.constants.named(to).map_or(span, |constant| &constant.span);
                // If the name comes from an earlier version, the source of this step may not have
                // it, so the rule uses the number.
                let key = if first == step { from.clone() } else { number.to_string() };
                (
                    format!(
                        "in `{name}`, `{from}` is translated as `{to}`{route}, which has its number"
                    ),
                    format!(
                        "if they are one, confirm it with this rule, and otherwise map it to what it becomes:\n{}",
                        self.rule().mapping(&key, to)
                    ),
                )
            }
            ProblemKind::MarkerAsValue { marker, member } => {
                self.about_marker(marker.unwrap_or(Number::F64(f64::NAN)), *first, *last, member)
            }
            ProblemKind::ValueAsMarker { marker, member } => {
                self.about_marker(*marker, *last, *first, member)
            }
            ProblemKind::OutOfRange => {
                let [from, to] = [first, last].map(|&index| {
                    self.field(index)
                        .meaning
                        .range
                        .map(|range| range.to_string())
                        .unwrap_or_default()
                });
                (
                    format!(
                        "the range of `{name}` was {from} and is {to}{route}, so a value can arrive outside it"
                    ),
                    format!(
                        "if the same value has another number now, convert it with a `scale`, and otherwise accept this:\n{}",
                        self.accepting(Aspect::Range)
                    ),
                )
            }
            ProblemKind::Overflow { of, .. } => (
                format!(
                    "`{name}` is a `{of}` now, and a value that it cannot hold arrives as the nearest one"
                ),
                format!(
                    "state a `@range` that fits in the older version, or accept this:\n{}",
                    self.accepting(Aspect::Type)
                ),
            ),
            _ => (
                format!(
                    "with `{name}`, there are too many members to tell what becomes of them{route}"
                ),
                "`try_translate` refuses every value of it; use fewer different enums".to_owned(),
            ),
        };
        Warning { code, span: span.clone(), problem, help }
    }

    fn help_for_unit(&self, from: &str, to: &str) -> String {
        let step = self.problem.step;
        if self.has_mixed_units() {
            return "a `scale` would hold for every element, so write an `expr` for each direction"
                .to_owned();
        }
        let can_scale = self.field(step).is_quantity() && self.field(step + 1).is_quantity();
        let Some(units::Ratio { factor, offset }) = units::ratio(from, to).filter(|_| can_scale)
        else {
            return format!(
                "convert it with a `scale` or an `expr`, or say that the number is right:\n{}",
                self.accepting(Aspect::Unit)
            );
        };
        let rule = self.rule().scaling(Scale { factor, offset, is_inverse: false });
        format!("convert it, both ways, with this rule:\n{rule}")
    }

    /// Returns whether the step gathers scalars of different units into an array, or splits an
    /// array into such scalars.
    fn has_mixed_units(&self) -> bool {
        let step = self.problem.step;
        [[step, step + 1], [step + 1, step]].into_iter().any(|[from, to]| {
            let assignments =
                self.steps.assignments(self.path[from].message, self.path[to].message);
            let copies = assignments.map_or(&[][..], |all| all[self.path[to].field].copies());
            let unit = |copy: &FieldCopy| {
                unit_in_any_form(&self.message(from).fields[copy.source.field].meaning)
            };
            copies.windows(2).any(|pair| unit(&pair[0]) != unit(&pair[1]))
        })
    }

    /// Returns the problem and the help for a `marker` that means "no value" at the place `marked`,
    /// but is an ordinary value at the place `other`.
    fn about_marker(
        &self,
        marker: Number,
        marked: usize,
        other: usize,
        member: &Option<String>,
    ) -> (String, String) {
        let (field, literal) = (self.field(other), Literal::from(marker));
        let meaning = member.as_ref().map_or("a value".to_owned(), |member| format!("`{member}`"));
        let problem = format!(
            "in `{}`, {literal} means no value in `{}`, and is {meaning} in `{}`",
            field.name,
            self.message(marked).name,
            self.message(other).name
        );
        let could_state = member.is_none()
            && field.meaning.invalid.is_none()
            && field.primitive().is_some_and(|primitive| primitive.admit(literal).is_some());
        let help = match could_state {
            true => format!(
                "if it is no value in both, say so with this rule, and otherwise `map` it in the step:\n[fields.{}]\n{} = {{ invalid = {} }}",
                self.message(other).name_in_rules(),
                field.name,
                in_toml(literal)
            ),
            false => format!(
                "say what it becomes with a `map`, or accept this:\n{}",
                self.accepting(Aspect::Marker)
            ),
        };
        (problem, help)
    }
}
