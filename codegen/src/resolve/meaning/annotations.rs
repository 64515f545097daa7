//! Interprets the tags of one comment. A tag that cannot be used is reported and stays in the text.

use super::precedence::QuantityRule;
use crate::common::primitive::{Number, Primitive};
use crate::common::suggest;
use crate::common::text::{code_list, tidy};
use crate::common::units;
use crate::model::{Invalid, Meaning, Range};
use crate::parse::{Comment, Tag, TagKind, enum_prefixes, named_number};
use crate::resolve::declare::Declared;
use crate::resolve::enums::EnumTag;
use crate::resolve::values::admit;
use crate::rules::{Misfit, Quantity};
use crate::{Code, Diagnostics};

#[derive(Default)]
pub struct Annotated<'a> {
    pub meaning: Meaning,
    pub enum_tag: Option<EnumTag<'a>>,
    /// Whether `[-]` states that there is no unit.
    pub is_unitless: bool,
}

/// Why a tag cannot be used.
struct TagError {
    code: Code,
    misfit: Misfit,
}

fn tag_error(code: Code, message: impl Into<String>, help: impl Into<String>) -> TagError {
    TagError { code, misfit: Misfit::new(message, help) }
}

/// Reads the comment of a field or param of type `primitive`, where `None` is a nested message.
///
/// An error in a tag is only a lint if one of `rules` replaces that tag.
pub fn read<'a>(
    comment: &Comment<'a>,
    primitive: Option<Primitive>,
    message: &Declared<'_>,
    rules: &[QuantityRule<'_>],
    diagnostics: &mut Diagnostics,
) -> Annotated<'a> {
    let mut annotated = Annotated::default();
    let mut kept = String::new();
    let mut first_of_kind = Vec::new();
    for tag in &comment.tags {
        let is_repeat = first_of_kind.contains(&tag.kind);
        if !is_repeat && !matches!(tag.kind, TagKind::Unknown | TagKind::WithoutAt) {
            first_of_kind.push(tag.kind);
        }
        let result = match is_repeat {
            true => Err(repeated(tag)),
            false => apply(tag, primitive, message, &mut annotated, diagnostics),
        };
        if let Err(TagError { code, misfit }) = result {
            let mut found = Diagnostics::default();
            found
                .report(code, message.file.span_of(tag.source), misfit.message)
                .help_with(misfit.help);
            match rules.iter().any(|rule| replaces(rule.quantity, tag)) {
                true => diagnostics.absorb_as_lints(found),
                false => diagnostics.absorb(found),
            }
            kept.extend([tag.source, " "]);
        }
    }
    check_text(comment.text, message, diagnostics);
    annotated.meaning.text = tidy(&(kept + comment.text));
    annotated
}

fn repeated(tag: &Tag<'_>) -> TagError {
    if tag.kind != TagKind::Unit {
        return tag_error(
            Code::MalformedTag,
            "a comment takes one tag of each kind",
            "remove one of them",
        );
    }
    let keyword = if tag.argument.contains(',') { "@range" } else { "@frame" };
    let help = format!("if it is no unit, give it a keyword, as in `[{keyword} {}]`", tag.argument);
    tag_error(Code::MisplacedTag, "a second unit is read as text", help)
}

fn replaces(rule: &Quantity, tag: &Tag<'_>) -> bool {
    let keyword = tag.source.trim_start_matches(['[', ' ', '@']);
    (keyword.starts_with("enum") && rule.binding.is_some())
        || (keyword.starts_with("range") && rule.range.is_some())
}

fn apply<'a>(
    tag: &Tag<'a>,
    primitive: Option<Primitive>,
    message: &Declared<'_>,
    annotated: &mut Annotated<'a>,
    diagnostics: &mut Diagnostics,
) -> Result<(), TagError> {
    let Tag { kind, source, argument } = *tag;
    let meaning = &mut annotated.meaning;
    let scalar = || {
        let help = "move the tag to a field of that message";
        primitive.ok_or_else(|| {
            tag_error(Code::MalformedTag, "this tag needs a number, not a message", help)
        })
    };
    match kind {
        TagKind::Unit => {
            meaning.unit = unit(tag, message, diagnostics)?;
            annotated.is_unitless = argument == "-";
        }
        TagKind::Range => meaning.range = Some(scalar().and_then(|_| range(argument, message))?),
        TagKind::Invalid => meaning.invalid = Some(invalid(argument, scalar()?, message)?),
        TagKind::Frame if argument.is_empty() => {
            return Err(tag_error(
                Code::MalformedTag,
                "`@frame` names no frame",
                "write it as `[@frame NED]`",
            ));
        }
        TagKind::Frame => meaning.frame = Some(tidy(argument)),
        TagKind::Enum => {
            let help = "write it as `[@enum MODE]` for the constants `MODE_*`";
            let malformed = || tag_error(Code::MalformedTag, "`@enum` names no prefix", help);
            annotated.enum_tag =
                Some(EnumTag { prefixes: enum_prefixes(argument).ok_or_else(malformed)?, source });
        }
        TagKind::WithoutAt => {
            return Err(tag_error(
                Code::TagWithoutAt,
                "this tag lacks its `@`",
                format!("write `[@{argument}]`"),
            ));
        }
        TagKind::Unknown => {
            let word =
                source.split([' ', '\t', '[', ']']).find(|word| !word.is_empty()).unwrap_or(source);
            let all = format!("the tags are {}", code_list(TagKind::KEYWORDS));
            let help = suggest(word, TagKind::KEYWORDS, &all);
            return Err(tag_error(Code::UnknownTag, format!("unknown tag `{word}`"), help));
        }
    }
    Ok(())
}

/// Reads a unit. An unknown unit is reported but kept, since no list of units can be complete.
fn unit(
    tag: &Tag<'_>,
    message: &Declared<'_>,
    diagnostics: &mut Diagnostics,
) -> Result<Option<String>, TagError> {
    let unit = tag.argument;
    if unit == "-" || unit.is_empty() {
        return Ok(None);
    }
    if unit.contains(',') {
        let help = format!("for a range, write `[@range {unit}]`, the lower end first");
        return Err(tag_error(Code::UnknownUnit, format!("`{unit}` is no unit"), help));
    }
    if !units::is_known(unit) {
        diagnostics
            .report(
                Code::UnknownUnit,
                message.file.span_of(tag.source),
                format!("unknown unit `{unit}`"),
            )
            .help_with(units::help_for_unknown(unit));
    }
    Ok(Some(tidy(unit)))
}

fn number(word: &str, message: &Declared<'_>) -> Option<Number> {
    message.constants.named(word).map(|constant| constant.value).or_else(|| named_number(word))
}

fn range(argument: &str, message: &Declared<'_>) -> Result<Range, TagError> {
    // A bound may carry a remark, as in `-1 (Left)`.
    let bound = |text: &str, open: f64| match text.split('(').next().unwrap_or(text).trim_ascii() {
        "" if text.trim_ascii().is_empty() => Some(Number::Float(open)),
        word => number(word, message).filter(|bound| !bound.to_f64().is_nan()),
    };
    let bounds = argument.split_once(',').and_then(|(min, max)| {
        Some(Range { min: bound(min, f64::NEG_INFINITY)?, max: bound(max, f64::INFINITY)? })
    });
    match bounds {
        Some(Range { min, max }) if !min.is_at_most(max) => Err(tag_error(
            Code::ReversedRange,
            "this range is empty",
            format!("write `[@range {max}, {min}]`"),
        )),
        Some(range) => Ok(range),
        None => Err(tag_error(
            Code::MalformedTag,
            "this range cannot be read",
            "write two numbers, as in `[@range -1, 1]`, and leave out an open end",
        )),
    }
}

fn invalid(
    argument: &str,
    primitive: Primitive,
    message: &Declared<'_>,
) -> Result<Invalid, TagError> {
    let (word, note) = argument.split_once([' ', '\t']).unwrap_or((argument, ""));
    let word = word.trim_end_matches([',', ':', ';', '.']);
    let empty = (primitive == Primitive::Char && word == "empty").then_some(Number::Int(0));
    let Some(value) = empty.or_else(|| number(word, message)) else {
        let help = "start with the value, as in `[@invalid NaN]` or `[@invalid -1 if unknown]`";
        return Err(tag_error(Code::MalformedTag, "this `@invalid` gives no value", help));
    };
    let value =
        admit(value, primitive).map_err(|misfit| TagError { code: Code::InvalidValue, misfit })?;
    let is_first_only = note.trim_ascii().to_ascii_lowercase().starts_with("first");
    let constant = message.constants.named(word).map(|constant| constant.name.clone());
    Ok(Invalid { value, constant, note: tidy(note), is_first_only })
}

fn check_text(text: &str, message: &Declared<'_>, diagnostics: &mut Diagnostics) {
    let mut report = |at: &str, problem: &str, help: &str| {
        diagnostics.report(Code::MisplacedTag, message.file.span_of(at), problem).help_with(help);
    };
    if text.starts_with('[') && text.contains("]/[") {
        report(
            &text[..1],
            "two units are read as text",
            "give one unit, and explain the other in words",
        );
    } else if text.contains('@')
        && let Some(keyword) =
            TagKind::KEYWORDS.iter().find_map(|keyword| text.matches(keyword).next())
    {
        let help = format!("put `[{keyword} ...]` at the start of the comment, with both brackets");
        report(keyword, &format!("this `{keyword}` is read as text"), &help);
    }
}
