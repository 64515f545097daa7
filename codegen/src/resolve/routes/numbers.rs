//! Follows single numbers along a path whose hops all convert numbers.

use uorbgen_runtime::Number;
use uorbgen_runtime::convert::{Converted, Fit};

use super::paths::{Hop, Path, Place};
use crate::common::CollectVec;
use crate::common::primitive::{Number as Literal, Primitive};
use crate::model::{Accepted, NumberConversion, Rank, Rest, TableId};

pub struct NumberPath<'a, 'b> {
    pub places: &'b [Place<'a>],
    pub hops: &'b [Hop<'a>],
    /// The conversion of each hop.
    pub conversions: Vec<&'a NumberConversion>,
}

/// A cache key with everything that the problems of a path's values depend on. The id of a hop's
/// table also identifies the types and enums at both ends of the hop.
#[derive(PartialEq, Eq, Hash)]
pub struct PathKey {
    places: Vec<PlaceKey>,
    hops: Vec<HopKey>,
}

#[derive(PartialEq, Eq, Hash)]
struct PlaceKey {
    marker: Option<Rank>,
    follows_first: bool,
    range: Option<[Rank; 2]>,
}

#[derive(PartialEq, Eq, Hash)]
struct HopKey {
    table: TableId,
    accepted: Accepted,
}

impl<'a, 'b> NumberPath<'a, 'b> {
    /// Returns `None` for the path of a nested message, and for a path without a hop.
    pub fn of(path: &'b Path<'a>) -> Option<Self> {
        let conversions: Vec<_> =
            path.hops.iter().map(|hop| hop.numbers()).collect::<Option<_>>()?;
        (!conversions.is_empty()).then_some(Self {
            places: &path.places,
            hops: &path.hops,
            conversions,
        })
    }

    pub fn key(&self) -> PathKey {
        let places = (0..self.places.len()).map(|index| PlaceKey {
            marker: self.places[index].field.marker().map(Rank::of),
            follows_first: self.places[index].follows_first(),
            range: self.range(index).map(|ends| ends.map(Rank::of)),
        });
        let hops = self.hops.iter().zip(&self.conversions);
        let hops = hops
            .map(|(hop, numbers)| HopKey { table: numbers.table.id, accepted: hop.copy.accepted });
        PathKey { places: places.collect_vec(), hops: hops.collect_vec() }
    }

    /// Returns the index of the last place.
    pub fn last(&self) -> usize {
        self.hops.len()
    }

    pub fn type_at(&self, index: usize) -> Primitive {
        index.checked_sub(1).map_or(self.conversions[0].from, |hop| self.conversions[hop].to)
    }

    pub fn is_scaled(&self) -> bool {
        self.conversions.iter().any(|numbers| numbers.scale.is_some())
    }

    /// Returns whether both ends of a hop state a marker.
    pub fn has_two_markers(&self, hop: usize) -> bool {
        self.places[hop].marker().and(self.places[hop + 1].marker()).is_some()
    }

    pub fn moves_flags(&self) -> bool {
        self.conversions.iter().any(|numbers| matches!(numbers.table.rest, Rest::Flags(_)))
    }

    /// Returns the least and the greatest value that a place's range admits.
    pub fn range(&self, index: usize) -> Option<[Number; 2]> {
        let (range, primitive) = (self.places[index].field.meaning.range?, self.type_at(index));
        let inward = |bound: Literal, round: fn(f64) -> f64| match bound {
            Literal::Float(bound) if !primitive.is_float() => {
                primitive.value(Literal::Float(round(bound)))
            }
            _ => primitive.value(bound),
        };
        Some([inward(range.min, f64::ceil), inward(range.max, f64::floor)])
    }

    /// Returns what a value of the source has become at each place.
    pub fn follow(&self, value: Number) -> Vec<Converted> {
        let mut converted = self.type_at(0).number_type().nearest(value);
        let mut all = vec![converted];
        for (hop, numbers) in self.conversions.iter().enumerate() {
            let has_no_marker = self.places[hop].follows_first();
            let conversion =
                if has_no_marker { numbers.without_marker() } else { numbers.with_marker() };
            converted = conversion.convert(converted.value);
            all.push(converted);
        }
        all
    }

    /// Returns the ranks of the first source value that arrives at place `index` as `value`, and of
    /// the first one beyond those.
    ///
    /// Replacements are ignored. Without them a path keeps or reverses the order of values, so the
    /// values that arrive as `value` are adjacent, and a bisection finds them.
    pub fn sources_of(&self, index: usize, value: Number) -> [Rank; 2] {
        let conversions = &self.conversions[..index];
        if self.keeps_integers(index) {
            return [Rank::of(value), Rank(Rank::of(value).0.saturating_add(1))];
        }
        let arrival = |rank: Rank| {
            let start = self.type_at(0).number_type().nearest(rank.value(self.type_at(0)));
            let Converted { value, fit, .. } = conversions
                .iter()
                .fold(start, |converted, numbers| numbers.arithmetic().convert(converted.value));
            // A value that overflows counts as just beyond the limit that it is clamped to.
            let beyond = if Rank::of(value).0 > 0 { 1 } else { -1 };
            (Rank::of(value), if fit == Fit::Overflow { beyond } else { 0 })
        };
        let is_negative =
            |numbers: &&&NumberConversion| numbers.scale.is_some_and(|scale| scale.factor < 0.0);
        let is_reversed = conversions.iter().filter(is_negative).count() % 2 == 1;
        let order = |rank| {
            let order = arrival(rank).cmp(&(Rank::of(value), 0));
            if is_reversed { order.reverse() } else { order }
        };
        [self.first_rank(&|rank| order(rank).is_ge()), self.first_rank(&|rank| order(rank).is_gt())]
    }

    /// Returns whether the path up to place `index` has only integer types and no scale.
    pub fn keeps_integers(&self, index: usize) -> bool {
        (0..=index).all(|at| !self.type_at(at).is_float())
            && self.conversions[..index].iter().all(|numbers| numbers.scale.is_none())
    }

    /// Returns the least and the greatest value of the type at a place, infinities included.
    pub fn limits(&self, index: usize) -> [Number; 2] {
        [f64::NEG_INFINITY, f64::INFINITY].map(|end| self.type_at(index).value(Literal::Float(end)))
    }

    fn first_rank(&self, has_reached: &dyn Fn(Rank) -> bool) -> Rank {
        let [Rank(mut low), Rank(highest)] = self.limits(0).map(Rank::of);
        let mut high = highest + 1;
        while low < high {
            let middle = low + (high - low) / 2;
            (low, high) =
                if has_reached(Rank(middle)) { (low, middle) } else { (middle + 1, high) };
        }
        Rank(low)
    }
}
