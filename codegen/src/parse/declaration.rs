//! Parses a line that declares a field or a constant.

use heck::{ToShoutySnakeCase, ToSnakeCase};
use nom::bytes::complete::take_till1;
use nom::character::complete::space1;
use nom::{IResult, Parser};

use super::number::{self, Literal, Notation};
use super::{Comment, Constant, Field, IDENTIFIER_HELP, ParamList, Reporter, is_identifier};
use crate::Code;
use crate::common::primitive::{Number, Primitive};

pub enum Declaration<'a> {
    Field(Field<'a>),
    Constant(Constant<'a>),
}

const FOREIGN_COMMENT_MARKS: [&str; 5] = ["//", "/*", "--", ";", "%"];

/// The first words of a line. They are split without validation, so that each can get its own
/// error.
struct Words<'a> {
    type_text: &'a str,
    gap: &'a str,
    name: &'a str,
}

fn words(code: &str) -> IResult<&str, Words<'_>, ()> {
    let type_text = take_till1(|c| matches!(c, ' ' | '\t'));
    let name = take_till1(|c| matches!(c, ' ' | '\t' | '='));
    (type_text, space1, name)
        .map(|(type_text, gap, name)| Words { type_text, gap, name })
        .parse(code)
}

/// Parses a line's code and comment. If the line is broken, it reports that and returns `None`.
pub fn parse<'a>(
    code: &'a str,
    comment: &'a str,
    reporter: &mut Reporter<'_>,
) -> Option<Declaration<'a>> {
    if let Some(mark) = FOREIGN_COMMENT_MARKS.iter().find(|mark| code.starts_with(**mark)) {
        let message = format!("`{mark}` starts no comment here");
        reporter.report(Code::Syntax, &code[..mark.len()], message, "start a comment with `#`");
        return None;
    }
    let Ok((rest, words)) = words(code) else {
        let help = "write `type name` or `type NAME = value`, and start a comment with `#`";
        reporter.report(Code::Syntax, code, "expected a type and a name", help);
        return None;
    };
    let rest = rest.trim_ascii_start();
    let declaration = match rest.strip_prefix('=') {
        Some(value) => {
            Declaration::Constant(constant(&words, value.trim_ascii(), comment, reporter)?)
        }
        None => Declaration::Field(field(&words, rest, comment, reporter)?),
    };
    if !words.gap.contains(' ') {
        let message = "PX4's build needs a space between type and name";
        reporter.report(Code::Px4Refuses, words.gap, message, "replace the tab with a space");
    }
    check_ros_name(words.name, &declaration, reporter);
    Some(declaration)
}

/// Reports a name that PX4 accepts but that would break the ROS 2 build of px4_msgs.
fn check_ros_name(name: &str, declaration: &Declaration<'_>, reporter: &mut Reporter<'_>) {
    let is_constant = matches!(declaration, Declaration::Constant(_));
    let has_lower_case = || name.bytes().any(|byte| byte.is_ascii_lowercase());
    if name.ends_with('_') || name.contains("__") || (is_constant && has_lower_case()) {
        let better = if is_constant { name.to_shouty_snake_case() } else { name.to_snake_case() };
        let message = format!("ROS 2 refuses the name `{name}`");
        reporter.report(Code::RosName, name, message, format!("write `{better}`"));
    }
}

fn field<'a>(
    words: &Words<'a>,
    rest: &str,
    comment: &'a str,
    reporter: &mut Reporter<'_>,
) -> Option<Field<'a>> {
    let Words { type_text, name, .. } = *words;
    let (base, brackets) = type_text.split_at(type_text.find('[').unwrap_or(type_text.len()));
    let type_name = type_name(base, reporter);
    let array_length = array_length(base, brackets, reporter);
    let has_good_name = check_name(name, reporter) && check_lower_case(name, reporter);
    let ends_well = rest.is_empty() || (has_good_name && refuse_rest(words, rest, reporter));
    (has_good_name && ends_well).then_some(Field {
        package: base.split_once('/').map(|(package, _)| package),
        type_name: type_name?,
        array_length: array_length.ok()?,
        name,
        comment: Comment::parse(comment),
    })
}

fn type_name<'a>(text: &'a str, reporter: &mut Reporter<'_>) -> Option<&'a str> {
    if matches!(text, "string" | "wstring") || text.starts_with("string<") {
        let help = "use a fixed number of characters, such as `char[32]`";
        reporter.report(Code::UnsupportedType, text, "uORB has no strings", help);
        return None;
    }
    let name = text.rsplit_once('/').map_or(text, |(_package, name)| name);
    if !text.split('/').all(is_identifier) {
        let help = "write `type name`, with a type such as `uint8`, `float32[3]` or a message";
        reporter.report(Code::Syntax, text, "expected a type", help);
        return None;
    }
    Some(name)
}

/// The error has been reported.
struct Reported;

fn array_length(
    base: &str,
    brackets: &str,
    reporter: &mut Reporter<'_>,
) -> Result<Option<usize>, Reported> {
    if brackets.is_empty() {
        return Ok(None);
    }
    let inside = brackets[1..].strip_suffix(']').unwrap_or(brackets);
    let is_number = !inside.is_empty() && inside.bytes().all(|byte| byte.is_ascii_digit());
    let example = || format!("give a fixed length, such as `{base}[4]`");
    let (code, message, help) = match inside.parse::<u16>() {
        Ok(length @ 1..) if is_number => return Ok(Some(length.into())),
        Err(_) if is_number => (
            Code::MessageSize,
            "this array alone is larger than a message may be",
            "a message holds at most 65,535 bytes".to_owned(),
        ),
        _ if inside.is_empty() || inside.starts_with("<=") => {
            (Code::UnsupportedType, "uORB has no arrays of varying length", example())
        }
        _ if inside.contains("][") => (
            Code::UnsupportedType,
            "uORB has no arrays of two dimensions",
            "use one array, as long as the product of the two".to_owned(),
        ),
        _ => (Code::ArrayLength, "the length of an array is a number from 1 up", example()),
    };
    reporter.report(code, brackets, message, help);
    Err(Reported)
}

fn check_name(name: &str, reporter: &mut Reporter<'_>) -> bool {
    if is_identifier(name) {
        return true;
    }
    let help = match name.chars().find(|c| matches!(c, '[' | ';')) {
        Some('[') => "put the length right after the type, as in `float32[3] position`",
        Some(_) => "leave out the `;`",
        None => IDENTIFIER_HELP,
    };
    reporter.report(Code::InvalidName, name, "this is not a valid name", help);
    false
}

fn check_lower_case(name: &str, reporter: &mut Reporter<'_>) -> bool {
    if !name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        return true;
    }
    let message = format!("the field name `{name}` has upper-case letters");
    reporter.report(Code::InvalidName, name, message, format!("write `{}`", name.to_snake_case()));
    false
}

fn refuse_rest(words: &Words<'_>, rest: &str, reporter: &mut Reporter<'_>) -> bool {
    if number::literal(rest).is_some() || rest.starts_with(['[', '"', '\'']) {
        let Words { type_text, name, .. } = words;
        let help = format!("write `{type_text} {name}`, or put `=` in front to make a constant");
        reporter.report(Code::DefaultValue, rest, "a uORB field has no default value", help);
    } else {
        let help = "declare one field a line, and start a comment with `#`";
        reporter.report(Code::Syntax, rest, "unexpected text after the field", help);
    }
    false
}

fn constant<'a>(
    words: &Words<'a>,
    value: &'a str,
    comment: &'a str,
    reporter: &mut Reporter<'_>,
) -> Option<Constant<'a>> {
    let Words { type_text, name, .. } = *words;
    let has_good_name = check_name(name, reporter);
    let Some(primitive) = Primitive::from_name(type_text) else {
        let help = "use a built-in scalar type, such as `uint8`";
        reporter.report(Code::UnsupportedType, type_text, "a constant cannot have this type", help);
        return None;
    };
    let value = constant_value(primitive, value, reporter)?;
    has_good_name.then(|| Constant {
        primitive,
        name,
        value,
        comment,
        params: ParamList::parse(comment),
    })
}

fn constant_value(primitive: Primitive, text: &str, reporter: &mut Reporter<'_>) -> Option<Number> {
    let Some(Literal { number, notation }) = number::literal(text) else {
        let help = "write a plain decimal number, and start a comment with `#`";
        reporter.report(Code::ConstantValue, text, "expected a number", help);
        return None;
    };
    let Some(value) = primitive.admit(number) else {
        let message = format!("`{primitive}` cannot hold {text}");
        let wider = number.as_int().and_then(|value| Primitive::narrowest(&[value]));
        let help = match (wider, Primitive::F32.admit(number)) {
            (Some(wider), _) => format!("declare it as `{wider}`"),
            (None, Some(_)) if number.as_int().is_none() => "declare it as `float32`".to_owned(),
            (None, _) => "only `float64` holds it".to_owned(),
        };
        reporter.report(Code::ConstantValue, text, message, help);
        return None;
    };
    if notation != Notation::Decimal || (!primitive.is_float() && number.as_int().is_none()) {
        let message = format!("PX4's build refuses `{text}`");
        reporter.report(Code::Px4Refuses, text, message, format!("write `{value}`"));
    } else if value.to_f64().fract() != 0.0 {
        let message = format!("PX4's build cuts {text} to {}", value.to_f64().trunc());
        let help = "the Rust constant keeps its fraction; use a whole number to make both agree";
        reporter.report(Code::Px4Refuses, text, message, help);
    }
    Some(value)
}
