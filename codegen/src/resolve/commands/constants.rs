//! Resolves the constants of a builder, each of which names a command with some params already set.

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

/// The inputs from which one command's constants are resolved.
pub struct ConstantSource<'a> {
    pub message: &'a Declared<'a>,
    pub enums: &'a Enums<'a>,
    pub params: &'a [Param],
    /// The slots that the definition gives a different meaning than the preset does.
    pub redefined: &'a [usize],
}

impl ConstantSource<'_> {
    /// Returns the constants of `rules`, which come strongest first. The strongest rule that names
    /// a constant defines it entirely, and weaker rules add nothing to it.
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

    /// Returns the param values of one constant, or `None` if any does not fit. With only some of
    /// its values, the constant would send a different command than its name promises.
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

    /// Returns the number for the slot, provided that the param's setter would accept it.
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

/// Returns the misfit of a rule for a slot that the message, with `params` param fields, lacks.
pub fn too_few_params(params: usize) -> Misfit {
    Misfit::new(format!("the message has only {}", count(params, "param")), "remove this entry")
}
