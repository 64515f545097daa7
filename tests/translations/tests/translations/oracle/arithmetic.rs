//! What a `scale` or an `expr` computes, and how far a right result may be from ours.

use translations::families::{Conversion, Linear, Number, Type};

use super::value::nearest;
use super::{Direction, Reason};

impl Direction {
    /// The number before it is rounded to the target's type.
    pub fn exactly(&self, value: Number) -> f64 {
        let Some(Linear { factor, offset }) = self.conversion.map(Conversion::linear) else {
            return value.to_f64();
        };
        match self.is_upward {
            true => value.to_f64() * factor + offset,
            false => (value.to_f64() - offset) / factor,
        }
    }

    /// What "no value" becomes under a conversion, unless it is computed with like any number.
    pub(super) fn no_value_for(&self, value: Number, conversion: Conversion) -> Option<Number> {
        let (is_marker, target) = (self.from.version.marker == Some(value), &self.to.version);
        let nan = target.element.is_float().then_some(Number::Float(f64::NAN));
        let stays_nan = target.element.is_float()
            && (conversion.is_expression() || self.from.version.marker.is_some());
        let needs_a_marker = is_marker || value.is_nan() && !stays_nan;
        target.marker.or(nan).filter(|_| needs_a_marker)
    }

    /// Whether `arrived` is the computed value, give or take the last digits of the arithmetic.
    pub fn is_computed(&self, value: Number, arrived: Number) -> bool {
        let (exact, element) = (self.exactly(value), self.to.version.element);
        if !exact.is_finite() {
            return arrived == nearest(Number::Float(exact), element);
        }
        let Some(conversion) = self.conversion else { return false };
        let epsilon = match conversion.is_expression() && element == Type::Float(32) {
            true => f32::EPSILON.into(),
            false => f64::EPSILON,
        };
        let Linear { factor, offset } = conversion.linear();
        let offset = if self.is_upward { offset } else { offset / factor };
        let slack = 4.0 * epsilon * (exact.abs() + offset.abs());
        let [low, high] =
            [exact - slack, exact + slack].map(|end| nearest(Number::Float(end), element).to_f64());
        (low..=high).contains(&arrived.to_f64())
    }

    /// How far beyond the ends of the target's type a number would arrive.
    pub fn excess(&self, value: Number) -> f64 {
        let (exact, element) = (self.exactly(value), self.to.version.element);
        let [min, max] = match element {
            _ if !matches!(
                self.arrival(value).reason,
                Reason::Computed | Reason::SameOrNearest
            ) =>
            {
                return 0.0;
            }
            Type::Float(_) if !exact.is_finite() => return 0.0,
            Type::Float(32) => [f32::MIN, f32::MAX].map(f64::from),
            Type::Float(_) => [f64::MIN, f64::MAX],
            _ => [element.min() as f64, element.max() as f64],
        };
        (min - exact).max(exact - max).max(0.0)
    }

    /// Whether a value meets no marker, no `map` and no end of a type, and a plain copy keeps it.
    pub fn only_computes(&self, value: Number) -> bool {
        let arrival = self.arrival(value);
        let is_kept = match arrival.reason {
            Reason::Computed => true,
            Reason::SameOrNearest => arrival.value.to_f64() == value.to_f64(),
            _ => false,
        };
        is_kept
            && self.excess(value) == 0.0
            && !self.from.is_no_value(value)
            && !self.to.is_no_value(arrival.value)
    }
}
