//! Writes the rules of a step as TOML, which warnings show ready to paste.
//!
//! A pasted rule replaces the field's existing rule entirely, so it repeats that rule's settings.

use std::fmt;

use crate::common::CollectVec;
use crate::common::primitive::Number as Literal;
use crate::model::{Accepted, Aspect, Assignment, Field, FieldIndex, Message, Replacement, Scale};

/// The table of one direction of a step.
#[derive(Clone, Copy)]
pub struct RuleTable<'a> {
    pub source: &'a Message,
    pub target: &'a Message,
    /// The family of the newer message, which names the step in the table's header.
    pub family: &'a str,
}

/// How a rule says where a field's value comes from.
#[derive(Clone)]
pub enum SourceKey {
    SameName,
    Rename(usize),
    Copy(FieldIndex),
    Gather(Vec<usize>),
    Expression(String),
}

/// The rule for one field. It prints with the header of its table.
#[derive(Clone)]
pub struct FieldRule<'a> {
    table: RuleTable<'a>,
    field: &'a Field,
    source: SourceKey,
    fill: Option<Literal>,
    keeps_numbers: bool,
    scale: Option<Scale>,
    /// The entries of the `map`, each already written as TOML.
    map: Vec<String>,
    accepted: Accepted,
}

impl SourceKey {
    /// Returns the key for a copy. `is_moved` says that the value no longer appears under its old
    /// name and that the opposite direction copies it back, which makes it a `rename`.
    pub fn copying(table: RuleTable<'_>, from: FieldIndex, to: usize, is_moved: bool) -> Self {
        match from.element {
            Some(_) => Self::Copy(from),
            None if table.source.fields[from.field].name == table.target.fields[to].name => {
                Self::SameName
            }
            None if is_moved => Self::Rename(from.field),
            None => Self::Copy(from),
        }
    }
}

impl<'a> RuleTable<'a> {
    pub fn header(self) -> String {
        match (&self.source.firmware, &self.target.firmware) {
            (Some(name), _) => {
                return format!("[firmwares.{}.\"from-{name}\"]", self.target.family);
            }
            (_, Some(name)) => return format!("[firmwares.{}.\"to-{name}\"]", self.source.family),
            (None, None) => {}
        }
        let [from, to] = [self.source, self.target].map(|end| match end.version {
            Some(version) if end.family == self.family => version.to_string(),
            _ => end.name.clone(),
        });
        format!("[steps.{}.{from}-to-{to}]", self.family)
    }

    /// Returns a rule that gives only the source of the target's field `index`.
    pub fn rule(self, index: usize, source: SourceKey) -> FieldRule<'a> {
        FieldRule {
            table: self,
            field: &self.target.fields[index],
            source,
            fill: None,
            keeps_numbers: false,
            scale: None,
            map: Vec::new(),
            accepted: Accepted::default(),
        }
    }

    /// Reconstructs the current rule of field `index` from the assignments of both directions.
    pub fn current_rule(
        self,
        index: usize,
        forward: &[Assignment],
        back: &[Assignment],
    ) -> FieldRule<'a> {
        let reads = |assignment: &Assignment, field| {
            assignment.copies().iter().any(|copy| copy.source.field == field)
        };
        let (source, fill) = match &forward[index] {
            Assignment::Default | Assignment::Value(_) => (SourceKey::SameName, None),
            Assignment::Expression(expression) => {
                let rule = self.rule(index, SourceKey::Expression(expression.code.clone()));
                return FieldRule { accepted: expression.accepted, ..rule };
            }
            Assignment::Gather { elements, fill } => (
                SourceKey::Gather(elements.iter().map(|copy| copy.source.field).collect_vec()),
                *fill,
            ),
            Assignment::Copy { copy, fill } => {
                let from = copy.source.field;
                let same_name = self.target.fields.position(&self.source.fields[from].name);
                let stays = same_name.is_some_and(|same_name| reads(&forward[same_name], from));
                let is_moved = !stays && reads(&back[from], index);
                (SourceKey::copying(self, copy.source, index, is_moved), *fill)
            }
        };
        let rule = FieldRule { fill, ..self.rule(index, source) };
        let Some(copy) = forward[index].copies().first() else { return rule };
        let rule = FieldRule { accepted: copy.accepted, ..rule };
        let Some(numbers) = copy.numbers() else { return rule };
        // An inverted scale is written in the rule for the opposite direction, and not in this one.
        let scale = numbers.scale.filter(|scale| !scale.is_inverse);
        FieldRule { scale, keeps_numbers: numbers.keeps_numbers, ..rule }
            .with_map(numbers.table.rules.entries())
    }
}

impl FieldRule<'_> {
    pub fn accepting(self, aspect: Aspect) -> Self {
        Self { accepted: self.accepted.with(aspect), ..self }
    }

    pub fn keeping_numbers(self) -> Self {
        Self { keeps_numbers: true, ..self }
    }

    pub fn scaling(self, scale: Scale) -> Self {
        Self { scale: Some(scale), ..self }
    }

    /// Adds an entry to the `map`. `from` is a member's name or a number, and `to` is a name.
    pub fn mapping(mut self, from: &str, to: &str) -> Self {
        self.map.push(format!("{from} = \"{to}\""));
        self
    }

    pub fn with_map(mut self, entries: &[Replacement]) -> Self {
        self.map.extend(entries.iter().map(|entry| {
            let [from, to] = [entry.from, entry.to].map(Literal::from);
            format!("\"{from}\" = {}", in_toml(to))
        }));
        self
    }

    fn source_setting(&self) -> Option<String> {
        let name = |index: usize| &self.table.source.fields[index].name;
        Some(match &self.source {
            SourceKey::SameName => return None,
            SourceKey::Rename(index) => format!("rename = \"{}\"", name(*index)),
            SourceKey::Copy(FieldIndex { field, element }) => {
                let element = element.map(|index| format!("[{index}]")).unwrap_or_default();
                format!("copy = \"{}{element}\"", name(*field))
            }
            SourceKey::Gather(all) => {
                format!("gather = {:?}", all.iter().map(|&index| name(index)).collect_vec())
            }
            SourceKey::Expression(code) => format!("expr = {:?}", crate::common::text::tidy(code)),
        })
    }
}

impl fmt::Display for FieldRule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Scale { factor, offset, .. } =
            self.scale.unwrap_or(Scale { factor: 1.0, offset: 0.0, is_inverse: false });
        let accepted = Aspect::ALL.into_iter().filter(|&aspect| self.accepted.has(aspect));
        let settings = [
            self.source_setting(),
            self.fill.map(|fill| format!("fill = {}", in_toml(fill))),
            self.keeps_numbers.then(|| "numbers = true".to_owned()),
            (factor != 1.0).then(|| format!("scale = {factor:?}")),
            (offset != 0.0).then(|| format!("offset = {offset:?}")),
            (!self.map.is_empty()).then(|| format!("map = {{ {} }}", self.map.join(", "))),
            match &accepted.map(Aspect::key).collect_vec()[..] {
                [] => None,
                [one] => Some(format!("accept = {one:?}")),
                several => Some(format!("accept = {several:?}")),
            },
        ];
        let settings = settings.into_iter().flatten().collect_vec();
        write!(f, "{}\n{} = {{ {} }}", self.table.header(), self.field.name, settings.join(", "))
    }
}

pub fn in_toml(literal: Literal) -> String {
    match literal {
        // TOML integers end at the maximum of an `int64`, so rules take larger numbers in quotes.
        Literal::Int(value) if i64::try_from(value).is_err() => format!("\"{value}\""),
        Literal::Int(value) => value.to_string(),
        Literal::Float(value) => format!("{value:?}").to_lowercase(),
    }
}
