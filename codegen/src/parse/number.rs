//! Parses the numbers in constants and annotations.

use nom::branch::alt;
use nom::bytes::complete::tag_no_case;
use nom::character::complete::{digit1, hex_digit1, one_of};
use nom::combinator::{all_consuming, opt};
use nom::number::complete::recognize_float;
use nom::sequence::preceded;
use nom::{IResult, Parser};

use crate::common::primitive::{Number, Primitive};

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    Decimal,
    Hexadecimal,
    /// `true` or `false`.
    Word,
}

pub struct Literal {
    pub number: Number,
    pub notation: Notation,
}

pub fn literal(text: &str) -> Option<Literal> {
    let word = ["false", "true"].iter().position(|word| text.eq_ignore_ascii_case(word));
    if let Some(value) = word {
        return Some(Literal { number: Number::Int(value as i128), notation: Notation::Word });
    }
    alt((all_consuming(integer), all_consuming(float))).parse(text).ok().map(|(_, found)| found)
}

fn integer(input: &str) -> IResult<&str, Literal, ()> {
    let hexadecimal = preceded(tag_no_case("0x"), hex_digit1)
        .map_res(|digits| i128::from_str_radix(digits, 16))
        .map(|magnitude| (magnitude, Notation::Hexadecimal));
    let decimal = digit1.map_res(str::parse).map(|magnitude| (magnitude, Notation::Decimal));
    (opt(one_of("+-")), alt((hexadecimal, decimal)))
        .map(|(sign, (magnitude, notation))| {
            let value = if sign == Some('-') { -magnitude } else { magnitude };
            Literal { number: Number::Int(value), notation }
        })
        .parse(input)
}

fn float(input: &str) -> IResult<&str, Literal, ()> {
    let finite = |text: &str| text.parse().ok().filter(|value: &f64| value.is_finite());
    recognize_float
        .map_opt(finite)
        .map(|value| Literal { number: Number::Float(value), notation: Notation::Decimal })
        .parse(input)
}

/// Parses a literal, or a name such as `NaN`, `-pi`, `2pi`, `INF` or `UINT16_MAX`.
pub fn named_number(text: &str) -> Option<Number> {
    if let Some(literal) = literal(text) {
        return Some(literal.number);
    }
    let name = text.to_ascii_lowercase();
    let limits = |suffix| Primitive::from_name(name.strip_suffix(suffix)?)?.limits();
    if let Some(limit) = limits("_max").map(|l| *l.end()).or(limits("_min").map(|l| *l.start())) {
        return Some(Number::Int(limit));
    }
    let magnitude = match name.strip_prefix(['-', '+']).unwrap_or(&name) {
        "nan" => return Some(Number::Float(f64::NAN)),
        "inf" | "infinity" => f64::INFINITY,
        "pi" => std::f64::consts::PI,
        "2pi" | "2*pi" => std::f64::consts::TAU,
        "pi/2" => std::f64::consts::FRAC_PI_2,
        _ => return None,
    };
    Some(Number::Float(if name.starts_with('-') { -magnitude } else { magnitude }))
}
