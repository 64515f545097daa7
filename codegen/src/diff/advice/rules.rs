//! Finds the rules that the new steps need.
//!
//! Each *round* resolves the overlay, and adds the rules that the help of its warnings suggests.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use super::overlay::{Overlay, Resolve};
use crate::common::source::SourceFile;
use crate::common::text::code_list;
use crate::diff::findings::Instruction;
use crate::model::{Assignment, Model, Step};
use crate::{Code, Diagnostic, Diagnostics, Severity};

const STEP_WARNINGS: [Code; 4] =
    [Code::LikelyRename, Code::RenumberedConstant, Code::ChangedMeaning, Code::StepLeftOut];

/// The settings with which a warning's help offers to copy a number unchanged.
const SUPPRESSING_SETTINGS: [&str; 2] = [" accept = ", " numbers = true"];

/// Several rounds are needed because a rule can bring a new warning, as when a renamed field also
/// has another unit.
const MAX_ROUNDS: usize = 6;

/// The advice for the step from one archived version.
#[derive(Default)]
struct StepAdvice {
    suggestions: Vec<Suggestion>,
    /// The rules of the last round that would only silence a warning. They are shown as comments
    /// and never applied, because only the user can know whether the warning is harmless.
    suppressions: Vec<Suggestion>,
    /// Whether the last round planned the step and gave no warning about it.
    is_complete: bool,
    /// A sentence about the fields that the step drops and adds, if it does both.
    unmatched_fields: Option<String>,
}

/// The rule for one field, and the warnings that led to it.
#[derive(Default)]
struct Suggestion {
    header: String,
    key: String,
    /// The rule's line of TOML. It is empty if the help suggests no rule.
    rule: String,
    comments: Vec<String>,
    /// Whether the rule has a placeholder for the user to fill in, and so is an error as it stands.
    has_placeholder: bool,
    tried_in: Option<Arc<SourceFile>>,
}

/// Returns the instructions for each `archived` version. There are none if an error hides its step.
pub fn for_steps<'a>(
    archived: impl Iterator<Item = &'a str>,
    mut overlay: Overlay,
    resolve: Resolve<'_>,
) -> BTreeMap<String, Vec<Instruction>> {
    let mut all: BTreeMap<_, _> = archived.map(|name| (name, StepAdvice::default())).collect();
    let mut has_new_rules = !all.is_empty();
    for _ in 0..MAX_ROUNDS {
        if !std::mem::take(&mut has_new_rules) {
            break;
        }
        let (model, found) = resolve(&overlay);
        for (name, advice) in &mut all {
            let is_about_step = |warning: &&Diagnostic| {
                STEP_WARNINGS.contains(&warning.code())
                    && warning.subject().as_deref() == Some(name)
            };
            let warnings: Vec<_> = found.iter().filter(is_about_step).collect();
            let step = model.steps.iter().find(|step| model[step.older].name == *name);
            advice.is_complete = step.is_some() && warnings.is_empty();
            advice.unmatched_fields = step.and_then(|step| unmatched_fields(&model, step));
            advice
                .suggestions
                .iter_mut()
                .for_each(|suggestion| suggestion.detect_placeholder(&found));
            has_new_rules |= advice.apply_suggestions(&warnings, &mut overlay);
        }
    }
    let instructions = |(name, advice): (&str, StepAdvice)| {
        let rules = advice.instruction(name).into_iter();
        (name.to_owned(), rules.chain(advice.unmatched_fields.map(Instruction::from)).collect())
    };
    all.into_iter().map(instructions).collect()
}

/// Names the fields that a step drops and adds. A field that changes both its name and its type
/// looks just like that, and brings no warning.
fn unmatched_fields(model: &Model, step: &Step) -> Option<String> {
    let (older, newer) = (&model[step.older], &model[step.newer]);
    let [dropped, added] =
        [(older, &step.down), (newer, &step.up)].map(|(message, assignments)| {
            let fields = message.fields.names().zip(assignments);
            let unmatched =
                fields.filter(|(_, assignment)| matches!(assignment, Assignment::Default));
            unmatched.map(|(name, _)| name).collect::<Vec<_>>()
        });
    let example = format!("{} = {{ rename = \"{}\" }}", added.first()?, dropped.first()?);
    let [from, to] = [older, newer].map(|message| message.version.unwrap_or(0));
    Some(format!(
        "The translation of `{}` drops {}, and has no value for the new {}. \
         A renamed field needs a rule, such as `{example}` in `[steps.{}.{from}-to-{to}]`.",
        older.name,
        code_list(dropped),
        code_list(added),
        newer.family,
    ))
}

impl StepAdvice {
    /// Adds the rules that the warnings suggest to the overlay, and returns whether any is new.
    ///
    /// Each suggestion extends the field's current rule and knows nothing of the other suggestions,
    /// so a round applies only one for each field.
    fn apply_suggestions(&mut self, warnings: &[&Diagnostic], overlay: &mut Overlay) -> bool {
        let all = warnings.iter().map(|warning| Suggestion::from_help(warning));
        let (suppressions, fixes): (Vec<_>, Vec<_>) = all.partition(Suggestion::is_suppression);
        self.suppressions = suppressions;
        let mut renewed = HashSet::new();
        for shown in fixes {
            let is_same =
                |known: &Suggestion| (&known.header, &known.key) == (&shown.header, &shown.key);
            let index = self.suggestions.iter().position(is_same).unwrap_or_else(|| {
                let (header, key) = (shown.header.clone(), shown.key.clone());
                self.suggestions.push(Suggestion { header, key, ..Suggestion::default() });
                self.suggestions.len() - 1
            });
            let suggestion = &mut self.suggestions[index];
            if !suggestion.comments.contains(&shown.comments[0]) {
                suggestion.comments.extend(shown.comments);
            }
            let is_untried = suggestion.tried_in.is_none()
                || (suggestion.rule != shown.rule && !suggestion.has_placeholder);
            if is_untried && !suggestion.header.is_empty() && renewed.insert(index) {
                suggestion.rule = shown.rule;
                suggestion.tried_in =
                    Some(overlay.add_rules(format!("{}\n{}", suggestion.header, suggestion.rule)));
            }
        }
        !renewed.is_empty()
    }

    fn instruction(&self, name: &str) -> Option<Instruction> {
        if self.suggestions.is_empty() && self.suppressions.is_empty() {
            let text = format!("uorbgen needs no new rule to translate `{name}`.");
            return (self.is_complete && self.unmatched_fields.is_none()).then(|| text.into());
        }
        let mut tables = BTreeMap::<&str, String>::new();
        for suggestion in self.suggestions.iter().chain(&self.suppressions) {
            *tables.entry(&suggestion.header).or_default() += &suggestion.to_toml();
        }
        let tables: Vec<_> =
            tables.iter().map(|(header, body)| format!("{header}\n{body}")).collect();
        let verb = if self.is_complete { "review" } else { "complete" };
        Some(Instruction {
            text: format!(
                "For uorbgen to translate `{name}`, {verb} this and add it to your rules:"
            ),
            rules: Some(tables.join("\n").trim().to_owned()),
        })
    }
}

impl Suggestion {
    /// Parses a warning's help, which is a sentence that is usually followed by a table of one
    /// rule.
    fn from_help(warning: &Diagnostic) -> Self {
        let lines: Vec<_> = warning.help().lines().collect();
        let header_at = lines.iter().position(|line| line.starts_with('[')).unwrap_or(lines.len());
        let (prose, table) = lines.split_at(header_at);
        let (header, rule) = table.split_first().unwrap_or((&"", &[]));
        let rule = rule.join("\n");
        let comments = warning.message().lines().chain(prose.iter().copied());
        Self {
            header: (*header).to_owned(),
            key: rule.split(" = ").next().unwrap_or_default().to_owned(),
            comments: comments.map(str::to_owned).collect(),
            rule,
            ..Self::default()
        }
    }

    /// Returns whether the rule declares that a number is right as it is, and converts nothing.
    fn is_suppression(&self) -> bool {
        let settings = self.rule.split_once('{').map_or("", |(_, settings)| settings);
        SUPPRESSING_SETTINGS.iter().any(|setting| settings.contains(setting))
    }

    /// Returns the comments and the rule. A rule that needs the user's decision is a comment too.
    fn to_toml(&self) -> String {
        let mark = if self.has_placeholder || self.is_suppression() { "# " } else { "" };
        let comments = self.comments.iter().map(|line| format!("# {line}\n"));
        comments.chain(self.rule.lines().map(|line| format!("{mark}{line}\n"))).collect()
    }

    fn detect_placeholder(&mut self, found: &Diagnostics) {
        let errors = found.iter().filter(|found| found.severity == Severity::Error);
        let mut files = errors.filter_map(|error| Some(&error.span.as_ref()?.file));
        let is_tried_file =
            |file| self.tried_in.as_ref().is_some_and(|tried| Arc::ptr_eq(tried, file));
        self.has_placeholder |= files.any(is_tried_file);
    }
}
