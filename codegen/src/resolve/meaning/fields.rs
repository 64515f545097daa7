//! Works out the meaning of each field from its annotations and its rules.

use super::annotations::{self, Annotated};
use super::precedence::{QuantityRule, apply_rules};
use crate::Diagnostics;
use crate::common::CollectVec;
use crate::common::primitive::{Number, Primitive};
use crate::model::{Invalid, Meaning};
use crate::resolve::declare::{Declared, DeclaredField};
use crate::resolve::enums::{Enums, Site};
use crate::resolve::needs::{self, Chosen};
use crate::rules::{FieldRule, FieldRules, Misfit, Origin, Rule, Setting, Value};

/// One field, with the rules for it, strongest first.
struct FieldSource<'a> {
    message: &'a Declared<'a>,
    field: &'a DeclaredField<'a>,
    rules: Vec<&'a Rule<FieldRules>>,
}

/// Returns, for each message, the meaning of each field.
pub fn of_fields(enums: &mut Enums<'_>, diagnostics: &mut Diagnostics) -> Vec<Vec<Meaning>> {
    let (declarations, rules) = (enums.declarations, enums.rules);
    let sources = declarations.iter().flat_map(|message| {
        let rules = rules.fields.about(message.subject());
        message.fields.iter().map(move |field| FieldSource {
            message,
            field,
            rules: rules.matching(field.name),
        })
    });
    let sources = sources.collect_vec();
    // Fields that use an enum of another message go last, so that a message's own fields get the
    // first choice of names for its enums.
    let first_pass = sources
        .iter()
        .map(|source| (!source.borrows_enum()).then(|| source.meaning(enums, diagnostics)));
    let first_pass = first_pass.collect_vec();
    let mut meanings = first_pass
        .into_iter()
        .zip(&sources)
        .map(|(meaning, source)| meaning.unwrap_or_else(|| source.meaning(enums, diagnostics)));
    declarations
        .iter()
        .map(|message| meanings.by_ref().take(message.fields.len()).collect_vec())
        .collect_vec()
}

fn quantity_rule<'a>(chosen: &Chosen<'a, FieldRule>) -> QuantityRule<'a> {
    QuantityRule { origin: chosen.rule.origin, quantity: &chosen.alternative.quantity }
}

impl<'a> FieldSource<'a> {
    fn site(&self) -> Site<'a> {
        Site::Field { message: self.message, field: self.field }
    }

    fn borrows_enum(&self) -> bool {
        let bodies = self.rules.iter().flat_map(|rule| &rule.body);
        bodies.flat_map(|body| body.quantity.choices()).any(|choice| choice.message.is_some())
    }

    fn meaning(&self, enums: &mut Enums<'_>, diagnostics: &mut Diagnostics) -> Meaning {
        let Self { message, field, .. } = *self;
        // An unknown type has been reported already, so the field's tags and rules are not checked.
        if field.field_type.is_none() {
            return Meaning::default();
        }
        let chosen = self.rules.iter().filter_map(|rule| {
            needs::choose(rule, diagnostics, |alternative, diagnostics| {
                self.misfits(alternative, rule.origin, enums, diagnostics)
            })
        });
        let chosen = chosen.collect_vec();
        let quantity_rules = chosen.iter().map(quantity_rule).collect_vec();
        let annotated = annotations::read(
            &field.comment,
            field.primitive(),
            message,
            &quantity_rules,
            diagnostics,
        );
        let Annotated { meaning, enum_tag, is_unitless } = annotated;
        let meaning = apply_rules(meaning, is_unitless, &quantity_rules);

        let stated = enum_tag.as_ref().and_then(|tag| tag.prefixes_in(message));
        let mut binding =
            quantity_rules.iter().filter(|quantity_rule| quantity_rule.may_bind(stated));
        let ruled = binding.find_map(|QuantityRule { origin, quantity }| {
            enums.bind(self.site(), &quantity.binding.as_ref()?.value, *origin, diagnostics).ok()
        });
        let meaning = enums.with_enum(self.site(), meaning, ruled, enum_tag, diagnostics);
        self.with_values(meaning, &chosen, enums, diagnostics)
    }

    /// Adds the marker and the default. A constant that is an enum member stands for the member's
    /// value, which a rule may have renumbered.
    fn with_values(
        &self,
        meaning: Meaning,
        chosen: &[Chosen<'_, FieldRule>],
        enums: &Enums<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Meaning {
        let enumeration = meaning.enumeration.map(|id| &enums[id]);
        let renumbered = |name: &str| {
            let member =
                enumeration?.members.named(name).filter(|member| member.correction.is_some())?;
            Some(Number::Int(member.value))
        };
        let number = |value: &Value| match value {
            Value::Constant(name) => renumbered(name).or(self.number(value).ok()),
            Value::Number(_) => self.number(value).ok(),
        };
        let stated = meaning.invalid.map(|stated| {
            let value = stated.constant.as_deref().and_then(renumbered).unwrap_or(stated.value);
            Invalid { value, ..stated }
        });
        let invalid = ruled_marker(chosen, stated.as_ref(), number).or(stated);
        let meaning = Meaning { invalid, ..meaning };
        let default = chosen.iter().find_map(|chosen| {
            let setting = chosen.alternative.quantity.default.as_ref()?;
            let (value, primitive) = (number(&setting.value)?, self.field.primitive()?);
            let admitted = quantity_rule(chosen).admit_default(value, primitive, &meaning);
            chosen.rule.accept(&setting.span, admitted, diagnostics)
        });
        Meaning { default, ..meaning }
    }

    fn misfits(
        &self,
        rule: &FieldRule,
        origin: Origin,
        enums: &mut Enums<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Setting<Misfit>> {
        let FieldRule { quantity, invalid, needs, .. } = rule;
        let mut faults = needs::unmet(enums.declarations, self.message, needs);
        faults.extend(quantity.range.as_ref().and_then(|range| range.fault(|_| self.scalar())));
        let values = [invalid, &quantity.default].into_iter().flatten();
        faults.extend(values.filter_map(|value| value.fault(|value| self.number(value))));
        faults.extend(quantity.binding.as_ref().and_then(|binding| {
            binding.fault(|binding| enums.choose(self.site(), binding, origin, diagnostics))
        }));
        faults
    }

    fn scalar(&self) -> Result<Primitive, Misfit> {
        let help = "write the rule for a field of that message";
        self.field
            .primitive()
            .ok_or_else(|| Misfit::new("the field is a message, not a number", help))
    }

    fn number(&self, value: &Value) -> Result<Number, Misfit> {
        self.message.value_scope().number(value, self.scalar()?)
    }
}

fn ruled_marker(
    chosen: &[Chosen<'_, FieldRule>],
    stated: Option<&Invalid>,
    number: impl Fn(&Value) -> Option<Number>,
) -> Option<Invalid> {
    let mut marking = chosen.iter().filter(|chosen| quantity_rule(chosen).may_set_marker(stated));
    let marker = marking.find_map(|Chosen { alternative, .. }| {
        let value = number(&alternative.invalid.as_ref()?.value)?;
        let note = if alternative.is_first_only { "in the first element" } else { "" };
        Some(Invalid {
            value,
            constant: None,
            note: note.to_owned(),
            is_first_only: alternative.is_first_only,
        })
    })?;
    // An annotation that agrees with the rule is kept, because it may carry a note as well.
    let agrees = |stated: &Invalid| {
        stated.value.same_as(marker.value) && (stated.is_first_only || !marker.is_first_only)
    };
    (!stated.is_some_and(agrees)).then_some(marker)
}
