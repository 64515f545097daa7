//! The section "Losses" for any route: what becomes of one element on its way through the versions.
//!
//! Where the manual leaves a corner open, so does this.

use std::fmt::{self, Display, Formatter};

use translations::families::{Aspect, Conversion, Number, Version};

use super::{Direction, Side};
use crate::subject::{Observed, Rows};

/// Steps in a row, all upwards or all downwards.
pub struct Route {
    pub steps: Vec<Direction>,
}

/// A way in which a value means something else when it arrives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Misreading {
    Unit,
    Frame,
    Marker,
    Member,
    Range,
    Overflow,
}

/// What `try_translate` must do. The greatest verdict on an element is that on the message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Accept,
    Either,
    Refuse,
}

/// Where an element is in a message.
#[derive(Clone, Copy)]
pub struct Place {
    row: usize,
    column: usize,
}

impl Place {
    pub fn all(rows: &Rows) -> impl Iterator<Item = Self> {
        let rows = rows.iter().enumerate();
        rows.flat_map(|(row, own)| (0..own.len()).map(move |column| Self { row, column }))
    }

    pub fn of(self, rows: &Rows) -> Option<Number> {
        rows.get(self.row)?.get(self.column).copied()
    }

    /// Its value in each version, unless one has cut it off.
    pub fn trail(self, versions: &[Rows]) -> Option<Vec<Number>> {
        versions.iter().map(|rows| self.of(rows)).collect()
    }
}

impl Route {
    pub fn source(&self) -> &Side {
        &self.steps[0].from
    }

    pub fn target(&self) -> &Side {
        &self.steps[self.steps.len() - 1].to
    }

    pub fn is_left_out(&self) -> bool {
        self.steps.iter().any(Direction::is_left_out)
    }

    pub fn is_upward(&self) -> bool {
        self.steps[0].is_upward
    }

    pub fn converts(&self) -> bool {
        self.steps.iter().any(|step| step.conversion.is_some())
    }

    /// Whether it has an expression whose results the generator cannot know.
    fn has_a_call(&self) -> bool {
        self.steps.iter().any(|step| matches!(step.conversion, Some(Conversion::Call(_))))
    }

    pub fn accepts(&self, aspect: Aspect) -> bool {
        self.steps.iter().any(|step| step.accepted.contains(&aspect))
    }

    pub fn verdict(&self, observed: &Observed) -> Verdict {
        let source = &observed.forth[0];
        // The section is exact for one step between integers that only `numbers` can rule.
        if let [step] = &self.steps[..]
            && step.is_plain()
        {
            return if step.is_loss(source) { Verdict::Refuse } else { Verdict::Accept };
        }
        let verdicts = Place::all(source).map(|place| self.verdict_on(place, observed));
        verdicts.max().unwrap()
    }

    fn verdict_on(&self, place: Place, observed: &Observed) -> Verdict {
        let [before, after] =
            [&observed.forth[0], &observed.back[self.steps.len()]].map(|rows| place.of(rows));
        let returns = before == after;
        let Some(trail) = place.trail(&observed.forth) else {
            return if returns { Verdict::Accept } else { Verdict::Refuse };
        };
        let back = place.trail(&observed.back).unwrap();
        let is_smooth = self.converts() && self.is_smooth(&trail, &back);
        if !self.misreadings(&trail).is_empty() || !(returns || self.converts()) {
            return Verdict::Refuse;
        }
        if !returns && self.source().is_no_value(trail[0]) {
            return Verdict::Refuse;
        }
        let is_clear = (returns || is_smooth) && !self.is_open(&trail);
        if is_clear { Verdict::Accept } else { Verdict::Either }
    }

    /// Whether only arithmetic and rounding touch the value, there and back.
    fn is_smooth(&self, forth: &[Number], back: &[Number]) -> bool {
        let backwards = self.steps.iter().rev().map(Direction::reversed);
        let mut steps = self.steps.iter().cloned().zip(forth).chain(backwards.zip(back));
        steps.all(|(step, &value)| step.only_computes(value))
    }

    /// The corners in which the manual allows both answers.
    fn is_open(&self, trail: &[Number]) -> bool {
        let steps = || self.steps.iter().zip(trail);
        let is_mapped = steps().zip(&trail[1..]).any(|((step, &from), &to)| step.pairs(from, to));
        let hides_a_problem = self.steps.len() > 1 && self.has_a_call();
        let (first, last) = (trail[0], trail[self.steps.len()]);
        // A number may have had a name only on the way, and flags are left to the invariant.
        let is_named_on_the_way = self.steps.len() > 1
            && self.source().names_of(first).is_empty()
            && !self.target().names_of(last).is_empty();
        let is_remapped = is_mapped && self.steps.len() > 1 && !self.source().members.is_empty();
        hides_a_problem
            || is_named_on_the_way
            || is_remapped
            || self.source().is_flag_set()
            || steps().any(|(step, &value)| step.excess(value) > 0.0)
            || self.distance_from_range(trail) > 0.0
    }

    /// All that is certainly wrong with a value that arrives.
    pub fn misreadings(&self, trail: &[Number]) -> Vec<Misreading> {
        let (first, last) = (trail[0], trail[self.steps.len()]);
        let (was_a_value, is_a_value) =
            (!self.source().is_no_value(first), !self.target().is_no_value(last));
        let hops = || self.steps.iter().zip(trail.windows(2));
        let is_marker_ruled = hops().all(|(step, hop)| {
            step.from.is_no_value(hop[0]) == step.to.is_no_value(hop[1])
                || step.pairs(hop[0], hop[1])
                || step.copies_numbers
        });
        let leaves_range = !self.has_a_call() && self.distance_from_range(trail) > 1e-3;
        let found = [
            (Misreading::Unit, was_a_value && self.changes(Aspect::Unit)),
            (Misreading::Frame, was_a_value && self.changes(Aspect::Frame)),
            (Misreading::Marker, was_a_value != is_a_value && !is_marker_ruled),
            (Misreading::Member, self.is_another_member(trail)),
            (Misreading::Range, was_a_value && is_a_value && leaves_range),
            (
                Misreading::Overflow,
                self.converts() && hops().any(|(step, hop)| step.excess(hop[0]) > 1.0),
            ),
        ];
        found.into_iter().filter(|&(_, is_found)| is_found).map(|(kind, _)| kind).collect()
    }

    /// Whether two versions state units or frames that the steps between them do not fit.
    pub fn changes(&self, aspect: Aspect) -> bool {
        let versions = [self.source()].into_iter().chain(self.steps.iter().map(|step| &step.to));
        let states = |version: &Version| match aspect {
            Aspect::Unit => version.unit.is_some(),
            _ => version.frame.is_some(),
        };
        let stating: Vec<_> =
            versions.map(|side| &side.version).enumerate().filter(|(_, own)| states(own)).collect();
        stating.windows(2).any(|pair| {
            let [(start, from), (end, to)] = [pair[0], pair[1]];
            let differs = match aspect {
                Aspect::Unit => !from.unit.unwrap().is(to.unit.unwrap()),
                _ => from.frame != to.frame,
            };
            let mut conversions = self.steps[start..end].iter().filter_map(|step| step.conversion);
            let newest = &self.steps[if self.is_upward() { end - 1 } else { start }];
            let factor: f64 = conversions.clone().map(|own| own.linear().factor).product();
            let is_wrong = match aspect {
                _ if conversions.clone().any(Conversion::is_expression) => false,
                Aspect::Unit if differs => conversions.next().is_none(),
                Aspect::Unit => (factor.abs() - 1.0).abs() > 1e-6,
                _ => differs,
            };
            is_wrong && !newest.accepted.contains(&aspect)
        })
    }

    /// How far outside the target's range a value of the source's range arrives.
    fn distance_from_range(&self, trail: &[Number]) -> f64 {
        let (Some(from), Some(to)) = (self.source().version.range, self.target().version.range)
        else {
            return 0.0;
        };
        let (first, last) = (trail[0].to_f64(), trail[self.steps.len()].to_f64());
        if (from.min..=from.max).contains(&first) {
            (to.min - last).max(last - to.max)
        } else {
            0.0
        }
    }

    /// A member keeps its names until a `map` gives it others.
    pub fn is_another_member(&self, trail: &[Number]) -> bool {
        let shares = |a: &[&str], b: &[&str]| a.iter().any(|name| b.contains(name));
        let original = self.source().names_of(trail[0]);
        let mut names = original.clone();
        for (step, hop) in self.steps.iter().zip(trail.windows(2)) {
            let (before, after) = (step.from.names_of(hop[0]), step.to.names_of(hop[1]));
            let is_itself = before.is_empty() || shares(&before, &names);
            let is_ruled = step.pairs(hop[0], hop[1]) || step.copies_numbers;
            if !after.is_empty() && (is_itself && is_ruled || shares(&after, &names)) {
                names = after;
            }
        }
        let arrived = self.target().names_of(trail[self.steps.len()]);
        !original.is_empty()
            && !arrived.is_empty()
            && !shares(&arrived, &names)
            && !shares(&arrived, &original)
    }
}

impl Display for Route {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.source().version)?;
        self.steps.iter().try_for_each(|step| write!(f, "\n  {step}"))
    }
}
