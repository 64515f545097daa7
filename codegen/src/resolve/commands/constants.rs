//! The constants of a builder, which name a command with some of its params set.

use std::collections::HashSet;

use crate::Diagnostics;
use crate::common::primitive::Number;
use crate::common::text::count;
use crate::model::{BuilderConstant, Param, ParamType, ParamValue};
use crate::resolve::declare::Declared;
use crate::resolve::enums::Enums;
use crate::resolve::needs;
use crate::resolve::values::ValueScope;
use crate::rules::{ConstantRule, Misfit, Origin, ParamsRule, Rule, Value};

/// Everything that speaks of one command's constants.
pub struct ConstantSource<'a> {
    pub message: &'a Declared<'a>,
    pub enums: &'a Enums<'a>,
    pub params: &'a [Param],
    /// The slots to which the definition gives another meaning than the preset does.
    pub redefined: &'a [usize],
}

impl ConstantSource<'_> {
    /// `rules` has the strongest first, and the strongest that names a constant decides it whole.
    pub fn constants(
        &self,
        rules: &[&Rule<ParamsRule>],
        diagnostics: &mut Diagnostics,
    ) -> Vec<BuilderConstant> {
        let mut decided = HashSet::new();
        let mut constants = Vec::new();
        for rule in rules {
            for entry in rule.body.constants.iter().filter(|entry| decided.insert(&entry.name)) {
                let Some(constant) = &entry.rule else { continue };
                let Some(values) = self.values(rule, constant, diagnostics) else { continue };
                let text = constant.text.clone().unwrap_or_default();
                constants.push(BuilderConstant { name: entry.name.clone(), text, values });
            }
        }
        constants
    }

    /// `None` if any part does not fit, since the rest would be another command under this name.
    fn values(
        &self,
        rule: &Rule<ParamsRule>,
        constant: &ConstantRule,
        diagnostics: &mut Diagnostics,
    ) -> Option<Vec<ParamValue>> {
        let unmet = needs::unmet(self.enums.declarations, self.message, &constant.needs);
        let mut fits = unmet.is_empty();
        for fault in unmet {
            rule.misfit(&fault.span, fault.value, diagnostics);
        }
        let mut values = Vec::new();
        for (slot, setting) in constant.values.iter().enumerate() {
            let Some(setting) = setting else { continue };
            let value = rule.accept(&setting.span, self.value(slot, &setting.value), diagnostics);
            let is_redefined = rule.origin == Origin::Preset && self.redefined.contains(&slot);
            fits &= value.is_some() && !is_redefined;
            values.extend(value.map(|value| ParamValue { slot, value }));
        }
        fits.then_some(values)
    }

    /// The number that goes into the slot, if the param's setter could have put it there.
    fn value(&self, slot: usize, value: &Value) -> Result<Number, Misfit> {
        let Some(param) = self.params.get(slot) else {
            return Err(too_few_params(self.params.len()));
        };
        let enumeration = param.meaning.enumeration.map(|id| &self.enums[id]);
        let names = ValueScope { enumeration, ..self.message.value_scope() };
        let number = match param.param_type {
            ParamType::Float(primitive) | ParamType::Integer(primitive) => {
                names.number(value, primitive)?
            }
            ParamType::Enum(id) => names.number(value, self.enums[id].raw)?,
            ParamType::Bool { true_value } => bool_value(value, true_value)?,
        };
        let is_marker =
            param.meaning.invalid.as_ref().is_some_and(|invalid| invalid.value.same_as(number));
        match param.meaning.range.filter(|range| !range.holds(number) && !is_marker) {
            Some(range) => Err(Misfit::new(
                format!("{number} is outside the range of `{}`", param.name),
                format!("use a number from {range}"),
            )),
            None => Ok(number),
        }
    }
}

fn bool_value(value: &Value, true_value: u32) -> Result<Number, Misfit> {
    match value {
        Value::Number(Number::Int(0)) => Ok(Number::Int(0)),
        Value::Number(Number::Int(1)) => Ok(Number::Int(true_value.into())),
        _ => Err(Misfit::new("this param is a `bool`", "write `true` or `false`")),
    }
}

/// For a rule about a slot beyond the message's `params` fields.
pub fn too_few_params(params: usize) -> Misfit {
    Misfit::new(format!("the message has only {}", count(params, "param")), "remove this entry")
}
