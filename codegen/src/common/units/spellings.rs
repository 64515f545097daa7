//! Maps the alternative spellings of a unit, such as `metres`, to the usual one.

/// Pairs of an alternative spelling and the usual one.
const SPELLINGS: &[(&str, &str)] = &[
    ("microseconds", "us"),
    ("µs", "us"),
    ("milliseconds", "ms"),
    ("seconds", "s"),
    ("minutes", "min"),
    ("meters", "m"),
    ("metres", "m"),
    ("degrees", "deg"),
    ("°", "deg"),
    ("radians", "rad"),
    ("°C", "degC"),
    ("m/s/s", "m/s^2"),
    ("μs", "us"),
    ("sec", "s"),
    ("second", "s"),
    ("meter", "m"),
    ("metre", "m"),
    ("degree", "deg"),
    ("radian", "rad"),
    ("celsius", "degC"),
    ("Celsius", "degC"),
    ("percent", "%"),
    ("gauss", "Gauss"),
    ("RPM", "rpm"),
    ("hz", "Hz"),
];

pub fn usual_spelling(unit: &str) -> &str {
    SPELLINGS.iter().find(|(other, _)| *other == unit).map_or(unit, |(_, usual)| usual)
}
