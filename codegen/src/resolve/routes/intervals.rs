//! Finds the values that turn into or out of "no value", leave their range, or overflow a type.
//!
//! Each of these problems depends only on where a value lies among a few breakpoints: markers,
//! replaced values, and the ends of ranges and types. The breakpoints cut the source's values into
//! intervals, so it is enough to follow one value of each interval.

use uorbgen_runtime::Number;
use uorbgen_runtime::convert::{Converted, Fit};

use super::numbers::NumberPath;
use crate::common::primitive::{Number as Literal, Primitive};
use crate::common::{CollectVec, order};
use crate::compare::Comparer;
use crate::model::{Aspect, Problem, ProblemKind, Rank, Rest, Values};

/// The approximate cost of one bisection, in the comparer's unit of one member compared.
const BISECTION_COST: usize = 128;
/// How far rounding in a scale may carry a value beyond the end of a range.
const ROUNDING: f64 = 4.0 * f32::EPSILON as f64;

/// Returns the problems of the path, or `None` if the comparer's limit on work is exceeded.
pub fn problems<'a>(path: &NumberPath<'a, '_>, comparer: &Comparer<'a>) -> Option<Vec<Problem>> {
    // A string ends in NUL whether or not a tag says that it may be empty, so its marker is
    // harmless.
    let source = path.type_at(0);
    if source == Primitive::Char {
        return Some(Vec::new());
    }
    let mut problems: Vec<Problem> = Vec::new();
    for [first, last] in intervals(path, comparer)? {
        let Some(problem) = problem(path, [first, last].map(|rank| rank.value(source)), comparer)
        else {
            continue;
        };
        match (problems.last_mut(), &problem.values) {
            (
                Some(Problem { kind, step, values: Values::Between(known), .. }),
                Values::Between(new),
            ) if (&*kind, *step) == (&problem.kind, problem.step)
                && Rank::of(*known.end()).0 + 1 == first.0 =>
            {
                *known = *known.start()..=*new.end();
            }
            _ => problems.push(problem),
        }
    }
    Some(problems)
}

/// Returns the first and last rank of each interval, in rising order and with NaN last.
fn intervals(path: &NumberPath<'_, '_>, comparer: &Comparer<'_>) -> Option<Vec<[Rank; 2]>> {
    let [lowest, highest] = path.limits(0).map(Rank::of);
    let mut starts = vec![lowest];
    for index in 0..=path.last() {
        let breakpoints = breakpoints(path, index);
        let cost = if path.keeps_integers(index) { 1 } else { BISECTION_COST };
        // The first few breakpoints are free, since they cost no more than the field itself.
        comparer.try_spend(breakpoints.len().saturating_sub(8) * cost).then_some(())?;
        starts.extend(breakpoints.into_iter().flat_map(|value| path.sources_of(index, value)));
        starts.extend(
            flags_of_marker(path, index).into_iter().flat_map(|bits| [Rank(bits), Rank(bits + 1)]),
        );
    }
    starts.retain(|start| (lowest..=highest).contains(start));
    let starts = order::distinct(starts);
    let ends = starts[1..].iter().map(|next| Rank(next.0 - 1)).chain([highest]);
    let mut intervals = starts.iter().zip(ends).map(|(&start, end)| [start, end]).collect_vec();
    // When flags move, adjacent numbers behave differently, so only single values are kept.
    intervals.retain(|[start, end]| start == end || !path.moves_flags());
    let nan = Rank::of(Number::F64(f64::NAN));
    intervals.extend(path.type_at(0).is_float().then_some([nan, nan]));
    Some(intervals)
}

/// Returns the values at place `index` at which the behaviour of the path may change.
fn breakpoints(path: &NumberPath<'_, '_>, index: usize) -> Vec<Number> {
    let mut breakpoints = Vec::from_iter(path.places[index].marker());
    breakpoints.extend(admitted(path, index).into_iter().flatten());
    if let Some(numbers) = path.conversions.get(index) {
        breakpoints.extend(numbers.table.replacements().map(|entry| entry.from));
    }
    if index > 0 && (path.is_scaled() || path.type_at(index) != path.type_at(index - 1)) {
        breakpoints
            .extend([f64::MIN, f64::MAX].map(|end| path.type_at(index).value(Literal::Float(end))));
    }
    breakpoints.retain(|value| !value.to_f64().is_nan());
    breakpoints
}

/// Returns the range at a place. After a scale, it is widened slightly to allow for rounding.
fn admitted(path: &NumberPath<'_, '_>, index: usize) -> Option<[Number; 2]> {
    let ([min, max], primitive) = (path.range(index)?, path.type_at(index));
    if index == 0 || !primitive.is_float() || !path.is_scaled() {
        return Some([min, max]);
    }
    let [min, max] = [min, max].map(Number::to_f64);
    let size = [min, max]
        .into_iter()
        .filter(|end| end.is_finite())
        .fold(0.0, |size, end| end.abs().max(size));
    Some(
        [min - size * ROUNDING, max + size * ROUNDING]
            .map(|end| primitive.value(Literal::Float(end))),
    )
}

/// Returns the source's set of flags whose bits, once moved, form the marker at place `index`.
fn flags_of_marker(path: &NumberPath<'_, '_>, index: usize) -> Option<i128> {
    let marker =
        path.places[index].marker().filter(|_| path.moves_flags() && path.keeps_integers(index));
    let (Number::Int(marker), source) = (marker?, path.type_at(0).number_type()) else {
        return None;
    };
    let conversions = &path.conversions[..index];
    let lands_within = |&mask: &i128| {
        let start = Number::Int(source.with_bits(mask));
        let arrival = conversions
            .iter()
            .fold(start, |value, numbers| numbers.without_marker().convert(value).value);
        let bits = path.type_at(index).number_type().bits_of(Rank::of(arrival).0);
        bits != 0 && bits & !marker == 0
    };
    let moves = conversions.iter().flat_map(|numbers| match &numbers.table.rest {
        Rest::Flags(moves) => &moves[..],
        _ => &[],
    });
    let masks = (0..source.size() * 8).map(|bit| 1 << bit).chain(moves.map(|&(from, _)| from));
    Some(source.with_bits(masks.filter(lands_within).fold(0, |all, mask| all | mask)))
}

fn problem<'a>(
    path: &NumberPath<'a, '_>,
    [first, last]: [Number; 2],
    comparer: &Comparer<'a>,
) -> Option<Problem> {
    let trace = ValueTrace { path, values: path.follow(first), comparer };
    let (kind, step, aspect) = match trace.is_no_value(0) {
        true => trace.changed_marker()?,
        false => trace
            .changed_marker()
            .or_else(|| trace.out_of_range())
            .or_else(|| trace.overflow([first, last]))?,
    };
    let values = match kind {
        // A scale rounds, so after the round trip a clamped integer can look merely rounded. Such
        // overflows are listed as an interval, and the round trip detects all others.
        ProblemKind::Overflow { of, .. } if of.is_float() || !path.is_scaled() => {
            Values::NotRestored
        }
        _ => Values::Between(first..=last),
    };
    let is_implied = aspect != Aspect::Marker || path.has_two_markers(step);
    let is_accepted = path.hops[step].copy.accepted.has(aspect)
        || path.conversions[step].keeps_numbers && is_implied;
    let between = if aspect == Aspect::Range { [0, step + 1] } else { [step, step + 1] };
    Some(Problem { kind, values, between, step, is_accepted })
}

/// One source value, as it appears at each place of its path.
struct ValueTrace<'a, 'b> {
    path: &'b NumberPath<'a, 'b>,
    values: Vec<Converted>,
    comparer: &'b Comparer<'a>,
}

/// A problem, the step that causes it, and the aspect that a rule must `accept` to silence it.
type Finding = (ProblemKind, usize, Aspect);

impl ValueTrace<'_, '_> {
    fn is_no_value(&self, index: usize) -> bool {
        self.path.places[index].is_no_value(self.values[index].value)
    }

    fn is_in_range(&self, index: usize) -> Option<bool> {
        let [min, max] = admitted(self.path, index)?.map(Rank::of);
        Some((min..=max).contains(&Rank::of(self.values[index].value)))
    }

    fn changed_marker(&self) -> Option<Finding> {
        let path = self.path;
        let was_no_value = self.is_no_value(0);
        (was_no_value != self.is_no_value(path.last())).then_some(())?;
        let step = (0..path.last()).rfind(|&step| {
            let (numbers, [from, to]) = (path.conversions[step], [step, step + 1]);
            // If only one version states a marker, `numbers = true` says that the other has it too.
            // That holds only while the number stays unchanged on the side without a marker.
            let unmarked =
                if self.is_no_value(from) { &self.values[to..] } else { &self.values[..to] };
            let is_implied = numbers.keeps_numbers
                && !path.has_two_markers(step)
                && unmarked.iter().all(|converted| converted.value.has_value_of(unmarked[0].value));
            self.is_no_value(from) != self.is_no_value(to)
                && !is_implied
                && !numbers.table.rules.pair(self.values[from].value, self.values[to].value)
        })?;
        let (before, after) = (self.values[step].value, self.values[step + 1].value);
        let kind = match self.is_no_value(step) {
            true => ProblemKind::MarkerAsValue {
                marker: path.places[step].marker().filter(|marker| marker.has_value_of(before)),
                member: self.member(step + 1, step),
            },
            false => {
                ProblemKind::ValueAsMarker { marker: after, member: self.member(step, step + 1) }
            }
        };
        Some((kind, step, Aspect::Marker))
    }

    /// Returns the name of the member that the value is at place `index`. A plain integer field may
    /// take its enum from the place `neighbour`.
    fn member(&self, index: usize, neighbour: usize) -> Option<String> {
        let Number::Int(value) = self.values[index].value else { return None };
        let [field, other] = [index, neighbour].map(|at| self.path.places[at].as_ref());
        Some(self.comparer.members(field, other)?.from.with_value(value).next()?.name.to_owned())
    }

    fn out_of_range(&self) -> Option<Finding> {
        let last = self.path.last();
        (self.is_in_range(0)? && !self.is_in_range(last)? && !self.is_no_value(last))
            .then_some(())?;
        let outside = (1..=last).find(|&index| self.is_in_range(index) == Some(false))?;
        Some((ProblemKind::OutOfRange, outside - 1, Aspect::Range))
    }

    /// Finds the first overflow. `interval` holds the first and last source value that behave
    /// alike.
    fn overflow(&self, interval: [Number; 2]) -> Option<Finding> {
        let index = self
            .values
            .iter()
            .position(|converted| converted.fit == Fit::Overflow)
            .filter(|&index| index > 0)?;
        let (before, numbers) =
            (self.path.places[index - 1].field, self.path.conversions[index - 1]);
        // An overflow is expected only of values that the source is meant to hold. For an enum
        // those are its members, and a float is never meant to be near the limits of its type.
        let has_member = || {
            let [first, last] = interval.map(Rank::of);
            let declared = self.path.places[0].field.meaning.enumeration;
            let mut members = declared.iter().flat_map(|&id| &self.comparer.from[id].members);
            members.any(|member| (first.0..=last.0).contains(&member.value))
        };
        let is_expected = (before.is_quantity() || has_member())
            && self.path.places[index].field.meaning.enumeration.is_none()
            && !(numbers.to.is_float() && numbers.to.size() >= numbers.from.size())
            && self.is_in_range(0) != Some(false)
            && self.is_in_range(index - 1) != Some(false);
        Some((ProblemKind::Overflow { of: numbers.to, is_expected }, index - 1, Aspect::Type))
    }
}
