//! Recognises the units in annotations, and converts between them.
//!
//! A *symbol* is a single unit such as `m`. A *unit* is a product of symbols, such as `m/s^2`.

mod factors;
mod spellings;

pub use factors::{Ratio, ratio};
use spellings::usual_spelling;

use crate::common::suggest;

/// The unit `[-]`, which says that a number has no unit.
pub const NONE: &str = "-";

#[rustfmt::skip]
const SYMBOLS: &[&str] = &[
    "m", "km", "cm", "mm", "s", "ms", "us", "ns", "min", "h", "Hz", "kHz", "MHz", "GHz", "rpm",
    "rad", "deg", "cdeg", "degE7", "%", "norm", "ppm", "g", "kg", "N", "Nm", "J", "L", "l", "ml",
    "Pa", "hPa", "kPa", "bar", "mbar", "K", "degC", "V", "mV", "A", "mA", "Ah", "mAh", "W", "mW",
    "kW", "Wh", "Ohm", "Gauss", "T", "uT", "dB", "dBm", "dBHz", "B", "kB", "KiB", "MB", "MiB", "Kb",
    "bit", "px",
];

/// Whether a number means the same in both units, as with `l` and `L`, or `hPa` and `mbar`.
pub fn same_unit(a: &str, b: &str) -> bool {
    usual_spelling(a) == usual_spelling(b)
        || ratio(a, b) == Some(Ratio { factor: 1.0, offset: 0.0 })
}

/// Whether the unit is made of known symbols, as `(m/s)^2` is.
pub fn is_known(unit: &str) -> bool {
    let mut symbols = unit.split(['/', '*', '(', ')', '^', ' ']);
    symbols.all(|symbol| {
        SYMBOLS.contains(&symbol) || symbol.is_empty() || symbol.parse::<i8>().is_ok()
    })
}

/// Whether `unit` is a known unit of measurement, which `-`, `%`, `1` and `norm` are not.
pub fn is_physical(unit: &str) -> bool {
    is_known(unit) && unit.contains(char::is_alphabetic) && unit != "norm"
}

/// Returns the known units that stand in brackets anywhere in a comment, as in `Speed [m/s]`. PX4's
/// comments were written that way before it had tags.
pub fn in_text(text: &str) -> impl Iterator<Item = &str> {
    let bracketed = text.split('[').skip(1).filter_map(|rest| Some(rest.split_once(']')?.0));
    bracketed.filter(|unit| is_physical(unit))
}

pub fn help_for_unknown(unit: &str) -> String {
    match usual_spelling(unit) {
        usual if usual != unit => format!("write `[{usual}]`"),
        _ => suggest(
            unit,
            SYMBOLS.iter().copied(),
            "use a symbol such as `m/s`, or `[-]` for no unit",
        ),
    }
}
