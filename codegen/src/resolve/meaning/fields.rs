//! The meaning of each field, from its annotations and its rules.

use super::annotations::{self, Annotated};
use super::precedence::{Ruling, overrule};
use crate::Diagnostics;
use crate::model::{Invalid, Meaning};
use crate::primitive::{Number, Primitive};
use crate::resolve::declare::{Declarations, Declared, DeclaredField};
use crate::resolve::enums::{Enums, Site};
use crate::rules::{
    Condition, FieldRule, FieldRules, Misfit, Origin, Rule, Setting, Value, Wanted,
};

/// One field, with the rules for it, strongest first.
struct Task<'a> {
    message: &'a Declared<'a>,
    field: &'a DeclaredField<'a>,
    rules: Vec<&'a Rule<FieldRules>>,
}

/// For each message, the meaning of each field.
pub fn of_fields(enums: &mut Enums<'_>, diagnostics: &mut Diagnostics) -> Vec<Vec<Meaning>> {
    let (declarations, rules) = (enums.declarations, enums.rules);
    let tasks = declarations.iter().flat_map(|message| {
        let rules = rules.fields.about(message.subject());
        message.fields.iter().map(move |field| Task {
            message,
            field,
            rules: rules.matching(field.name),
        })
    });
    let tasks: Vec<_> = tasks.collect();
    // A message's own fields go first, so that no other message can take its enums' names.
    let own =
        tasks.iter().map(|task| (!task.borrows_enum()).then(|| task.meaning(enums, diagnostics)));
    let own: Vec<_> = own.collect();
    let mut meanings = own
        .into_iter()
        .zip(&tasks)
        .map(|(own, task)| own.unwrap_or_else(|| task.meaning(enums, diagnostics)));
    declarations
        .iter()
        .map(|message| meanings.by_ref().take(message.fields.len()).collect())
        .collect()
}

/// The alternative of a rule that is taken.
struct Chosen<'a> {
    origin: Origin,
    body: &'a FieldRule,
}

impl<'a> Chosen<'a> {
    fn ruling(&self) -> Ruling<'a> {
        Ruling { origin: self.origin, quantity: &self.body.quantity }
    }
}

impl<'a> Task<'a> {
    fn site(&self) -> Site<'a> {
        Site::Field { message: self.message, field: self.field }
    }

    fn borrows_enum(&self) -> bool {
        let bodies = self.rules.iter().flat_map(|rule| &rule.body);
        bodies.flat_map(|body| body.quantity.choices()).any(|choice| choice.message.is_some())
    }

    fn meaning(&self, enums: &mut Enums<'_>, diagnostics: &mut Diagnostics) -> Meaning {
        let Self { message, field, .. } = *self;
        // An unknown type has had its error, and suits any tag and any rule.
        if field.field_type.is_none() {
            return Meaning::default();
        }
        let chosen = self.rules.iter().filter_map(|rule| self.choose(rule, enums, diagnostics));
        let chosen: Vec<_> = chosen.collect();
        let rulings: Vec<_> = chosen.iter().map(Chosen::ruling).collect();
        let annotated =
            annotations::read(&field.comment, field.primitive(), message, &rulings, diagnostics);
        let Annotated { meaning, enum_tag, .. } = overrule(annotated, &rulings);

        let stated = meaning.invalid.as_ref();
        let mut marking = chosen.iter().filter(|chosen| chosen.ruling().may_mark(stated));
        let marker =
            marking.find_map(|chosen| self.marker(&chosen.body.invalid.as_ref()?.value).ok());
        // An annotation that agrees may say more, so it stays.
        let invalid = marker
            .filter(|marker| stated.is_none_or(|stated| !stated.value.same_as(*marker)))
            .map(|value| Invalid { value, note: String::new(), is_first_only: false });
        let meaning = Meaning { invalid: invalid.or(meaning.invalid), ..meaning };

        let stated = enum_tag.as_ref().and_then(|tag| tag.prefixes_in(message));
        let mut binding = rulings.iter().filter(|ruling| ruling.may_bind(stated));
        let ruled = binding.find_map(|Ruling { origin, quantity }| {
            enums.bind(self.site(), &quantity.binding.as_ref()?.value, *origin, diagnostics).ok()
        });
        enums.settle(self.site(), meaning, ruled, enum_tag, diagnostics)
    }

    /// The first alternative that fits as a whole. If none does, the last one's faults are the rule's.
    fn choose(
        &self,
        rule: &'a Rule<FieldRules>,
        enums: &mut Enums<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Chosen<'a>> {
        let mut faults = Vec::new();
        for body in &rule.body {
            let chosen = Chosen { origin: rule.origin, body };
            faults = self.misfits(&chosen, enums, diagnostics);
            if faults.is_empty() {
                return Some(chosen);
            }
        }
        faults.into_iter().for_each(|fault| rule.misfit(&fault.span, fault.value, diagnostics));
        None
    }

    fn misfits(
        &self,
        Chosen { origin, body }: &Chosen<'_>,
        enums: &mut Enums<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Setting<Misfit>> {
        let FieldRule { quantity, invalid, needs } = body;
        let declarations = enums.declarations;
        let needs = needs
            .iter()
            .map(|need| need.fault(|need| check_need(declarations, self.message, need)));
        let others = [
            quantity.range.as_ref().and_then(|range| range.fault(|_| self.scalar())),
            invalid.as_ref().and_then(|value| value.fault(|value| self.marker(value))),
            quantity.binding.as_ref().and_then(|binding| {
                binding.fault(|binding| enums.choose(self.site(), binding, *origin, diagnostics))
            }),
        ];
        needs.chain(others).flatten().collect()
    }

    fn scalar(&self) -> Result<Primitive, Misfit> {
        let help = "write the rule for a field of that message";
        self.field
            .primitive()
            .ok_or_else(|| Misfit::new("the field is a message, not a number", help))
    }

    fn marker(&self, value: &Value) -> Result<Number, Misfit> {
        self.message.value_names().number(value, self.scalar()?)
    }
}

fn check_need(all: &Declarations<'_>, own: &Declared<'_>, need: &Condition) -> Result<(), Misfit> {
    let Condition { message, name, wanted } = need;
    let owner = message.as_ref().map_or(Some(own), |message| all.named(message));
    let (is_met, what) = match wanted {
        Wanted::Type(text) => (
            owner
                .and_then(|owner| owner.fields.named(name))
                .is_some_and(|field| field.type_text() == *text),
            format!("field `{text} {name}`"),
        ),
        Wanted::Value(value) => (
            owner
                .and_then(|owner| owner.constants.named(name))
                .is_some_and(|found| found.value.same_as(*value)),
            format!("constant `{name} = {value}`"),
        ),
    };
    let problem = || format!("`{}` has no {what}", message.as_ref().unwrap_or(&own.name));
    is_met
        .then_some(())
        .ok_or_else(|| Misfit::new(problem(), "correct `needs`, and check the rule"))
}
