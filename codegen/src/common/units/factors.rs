//! Expresses each known unit in SI units, to find the factor between two of them.

use std::f64::consts::{PI, TAU};

use super::spellings::usual_spelling;

/// The base dimensions, of which every other dimension is a product.
#[derive(Clone, Copy)]
enum Base {
    Length,
    Time,
    Mass,
    Current,
    Temperature,
    Angle,
    Information,
}

use Base::*;

type Powers = &'static [(Base, i32)];

const FREQUENCY: Powers = &[(Time, -1)];
const ENERGY: Powers = &[(Mass, 1), (Length, 2), (Time, -2)];
const POWER: Powers = &[(Mass, 1), (Length, 2), (Time, -3)];
const PRESSURE: Powers = &[(Mass, 1), (Length, -1), (Time, -2)];
const VOLTAGE: Powers = &[(Mass, 1), (Length, 2), (Time, -3), (Current, -1)];
const FLUX_DENSITY: Powers = &[(Mass, 1), (Time, -2), (Current, -1)];

/// Each dimension, with its symbols and their sizes in SI units.
#[rustfmt::skip]
const SIZES: &[(Powers, &[(&str, f64)])] = &[
    (&[], &[("-", 1.0), ("1", 1.0), ("norm", 1.0), ("%", 1e-2), ("ppm", 1e-6)]),
    (&[(Length, 1)], &[("m", 1.0), ("km", 1e3), ("cm", 1e-2), ("mm", 1e-3)]),
    (&[(Length, 3)], &[("L", 1e-3), ("l", 1e-3), ("ml", 1e-6), ("mL", 1e-6)]),
    (&[(Time, 1)], &[("s", 1.0), ("ms", 1e-3), ("us", 1e-6), ("ns", 1e-9), ("min", 60.0), ("h", 3600.0)]),
    (FREQUENCY, &[("Hz", 1.0), ("kHz", 1e3), ("MHz", 1e6), ("GHz", 1e9)]),
    (&[(Angle, 1)], &[("rad", 1.0), ("deg", PI / 180.0), ("cdeg", PI / 18e3), ("degE7", PI / 18e8)]),
    (&[(Angle, 1), (Time, -1)], &[("rpm", TAU / 60.0)]),
    (&[(Mass, 1)], &[("kg", 1.0), ("g", 1e-3)]),
    (&[(Mass, 1), (Length, 1), (Time, -2)], &[("N", 1.0)]),
    (ENERGY, &[("J", 1.0), ("Nm", 1.0), ("Wh", 3600.0)]),
    (POWER, &[("W", 1.0), ("mW", 1e-3), ("kW", 1e3)]),
    (PRESSURE, &[("Pa", 1.0), ("hPa", 1e2), ("kPa", 1e3), ("bar", 1e5), ("mbar", 1e2)]),
    (&[(Temperature, 1)], &[("K", 1.0), ("degC", 1.0)]),
    (VOLTAGE, &[("V", 1.0), ("mV", 1e-3)]),
    (&[(Current, 1)], &[("A", 1.0), ("mA", 1e-3)]),
    (&[(Current, 1), (Time, 1)], &[("Ah", 3600.0), ("mAh", 3.6)]),
    (FLUX_DENSITY, &[("T", 1.0), ("uT", 1e-6), ("Gauss", 1e-4)]),
    (&[(Information, 1)], &[("bit", 1.0), ("B", 8.0), ("kB", 8e3), ("KiB", 8192.0), ("MB", 8e6), ("MiB", 8388608.0)]),
];

const ZERO_CELSIUS: f64 = 273.15;

/// How a number in one unit becomes one in another: `value * factor + offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ratio {
    pub factor: f64,
    pub offset: f64,
}

/// Returns the conversion between two units, if both are known and have the same dimension.
pub fn ratio(from: &str, to: &str) -> Option<Ratio> {
    let (source, target) = (Size::of(from)?, Size::of(to)?);
    // Fifteen digits leave out what rounding has added, so that a hundredth prints as 0.01.
    let factor: f64 = format!("{:.14e}", source.factor / target.factor).parse().ok()?;
    let zero = |unit| if usual_spelling(unit) == "degC" { ZERO_CELSIUS } else { 0.0 };
    (source.powers == target.powers && factor.is_normal())
        .then(|| Ratio { factor, offset: (zero(from) - zero(to)) / target.factor })
}

#[derive(Clone, Copy)]
struct Size {
    factor: f64,
    /// The exponent of each dimension, indexed by [`Base`].
    powers: [i32; 7],
}

impl Size {
    const ONE: Self = Self { factor: 1.0, powers: [0; 7] };
    /// Longer text is taken for prose. The limit also bounds the recursion and the exponents.
    const MAX_BYTES: usize = 32;

    fn of(unit: &str) -> Option<Self> {
        let mut rest = Some(unit).filter(|unit| unit.len() <= Self::MAX_BYTES)?;
        Self::product(&mut rest).filter(|_| rest.is_empty())
    }

    /// Reads terms with `*`, `/` or a blank between them.
    fn product(rest: &mut &str) -> Option<Self> {
        let mut product = Self::ONE.times(Self::term(rest)?, 1)?;
        while rest.starts_with(['*', '/', ' ']) {
            let later = rest.trim_start_matches(' ');
            let power = if later.starts_with('/') { -1 } else { 1 };
            *rest = later.strip_prefix(['*', '/']).unwrap_or(later).trim_start_matches(' ');
            product = product.times(Self::term(rest)?, power)?;
        }
        Some(product)
    }

    /// Reads a symbol or a product in brackets, with its power.
    fn term(rest: &mut &str) -> Option<Self> {
        let base = match rest.strip_prefix('(') {
            Some(inner) => {
                *rest = inner;
                let product = Self::product(rest)?;
                *rest = rest.strip_prefix(')')?;
                product
            }
            None => Self::symbol(usual_spelling(word(rest)))?,
        };
        let Some(power) = rest.strip_prefix('^') else { return Some(base) };
        *rest = power;
        Self::ONE.times(base, word(rest).parse::<i8>().ok()?.into())
    }

    fn symbol(symbol: &str) -> Option<Self> {
        SIZES.iter().find_map(|(bases, sizes)| {
            let &(_, factor) = sizes.iter().find(|(known, _)| *known == symbol)?;
            let mut powers = [0; 7];
            bases.iter().for_each(|&(base, power)| powers[base as usize] = power);
            Some(Self { factor, powers })
        })
    }

    fn times(mut self, other: Self, power: i32) -> Option<Self> {
        for (total, other) in self.powers.iter_mut().zip(other.powers) {
            *total = total.checked_add(other.checked_mul(power)?)?;
        }
        Some(Self { factor: self.factor * other.factor.powi(power), ..self })
    }
}

fn word<'a>(rest: &mut &'a str) -> &'a str {
    let word;
    (word, *rest) = rest.split_at(rest.find(['*', '/', ' ', '(', ')', '^']).unwrap_or(rest.len()));
    word
}
