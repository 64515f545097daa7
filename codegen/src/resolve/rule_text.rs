//! The text of the rules for a step, which warnings show ready to paste.

use crate::model::{Assignment, Field, FieldIndex, Message};

/// The table of one direction of a step.
#[derive(Clone, Copy)]
pub struct RuleTable<'a> {
    pub source: &'a Message,
    pub target: &'a Message,
    /// That of the newer message, under which rules name the step.
    pub family: &'a str,
}

/// How a rule says where a field's value comes from.
pub enum SourceKey {
    Namesake,
    Rename(usize),
    Copy(FieldIndex),
    Gather(Vec<usize>),
    Expression(String),
}

impl SourceKey {
    /// That of the field `index`, given the assignments of both directions.
    pub fn of(
        table: RuleTable<'_>,
        index: usize,
        forth: &[Assignment],
        back: &[Assignment],
    ) -> Self {
        match &forth[index] {
            Assignment::Expression(expression) => Self::Expression(expression.code.clone()),
            Assignment::Gather { elements, .. } => {
                Self::Gather(elements.iter().map(|copy| copy.source.field).collect())
            }
            Assignment::Copy { copy, .. } => {
                let returns =
                    back[copy.source.field].copies().iter().any(|own| own.source.field == index);
                Self::copying(table, copy.source, index, returns)
            }
            Assignment::Default | Assignment::Value(_) => Self::Namesake,
        }
    }

    /// `returns` says whether the way back copies the field to where it came from.
    pub fn copying(table: RuleTable<'_>, from: FieldIndex, to: usize, returns: bool) -> Self {
        match from.element {
            Some(_) => Self::Copy(from),
            None if table.source.fields[from.field].name == table.target.fields[to].name => {
                Self::Namesake
            }
            None if returns => Self::Rename(from.field),
            None => Self::Copy(from),
        }
    }
}

impl RuleTable<'_> {
    pub fn header(self) -> String {
        let [from, to] = [self.source, self.target].map(|end| match end.version {
            Some(version) if end.family == self.family => version.to_string(),
            _ => end.name.clone(),
        });
        format!("[steps.{}.{from}-to-{to}]", self.family)
    }

    /// The header and the rule for `field`, with `settings` inside its braces.
    pub fn rule(self, field: &Field, source: &SourceKey, settings: &str) -> String {
        let name = |index: usize| &self.source.fields[index].name;
        let source = match source {
            SourceKey::Namesake => String::new(),
            SourceKey::Rename(index) => format!("rename = \"{}\", ", name(*index)),
            SourceKey::Copy(FieldIndex { field, element }) => {
                let element = element.map(|index| format!("[{index}]")).unwrap_or_default();
                format!("copy = \"{}{element}\", ", name(*field))
            }
            SourceKey::Gather(all) => {
                format!("gather = {:?}, ", all.iter().map(|&index| name(index)).collect::<Vec<_>>())
            }
            SourceKey::Expression(code) => format!("expr = {:?}, ", crate::text::tidy(code)),
        };
        format!("{}\n{} = {{ {source}{settings} }}", self.header(), field.name)
    }
}
