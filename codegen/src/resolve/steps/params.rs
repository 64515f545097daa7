//! Translates the params of commands between firmwares. Enum members are matched by name, and any
//! other change needs a rule.

use uorbgen_runtime::Number;

use super::direction::Direction;
use crate::common::CollectVec;
use crate::common::primitive::{Number as Literal, Primitive};
use crate::compare::{Diff, MemberKind, Members, ParamChange, ParamPair};
use crate::model::{Case, Condition, Replacement, Role};
use crate::{Code, Diagnostics};

/// One param of one command, in our own message.
struct Slot {
    command: Condition,
    field: usize,
}

impl<'a> Direction<'a> {
    fn params(self) -> impl Iterator<Item = (Slot, ParamPair<'a>)> {
        let pairs = self.converter.comparer.messages(self.source, self.target).params;
        pairs.into_iter().filter_map(move |pair| {
            let set = self.ours().commands.as_ref()?;
            let id =
                set.commands.iter().find(|command| command.constant == pair.command.constant)?.id;
            let command = Condition {
                field: set.roles.get(Role::Command)?.field,
                value: Number::Int(id.into()),
            };
            Some((Slot { command, field: *set.param_fields.get(pair.slot)? }, pair))
        })
    }

    pub(super) fn param_cases(self) -> Vec<Case> {
        let cases = self.params().filter_map(|(Slot { command, field }, pair)| {
            let ParamChange::Stays(comparison) = &pair.change else { return None };
            let float =
                self.ours().fields[field].primitive().filter(|primitive| primitive.is_float())?;
            let map = replacements(comparison.members.as_ref()?, float);
            (!map.is_empty()).then(|| self.replacing(vec![command], field, &map, None))
        });
        cases.collect_vec()
    }

    /// Warns of each param whose unit or slot changes, unless one of `cases` handles it.
    pub(super) fn param_hazards(self, cases: &[Case], diagnostics: &mut Diagnostics) {
        for (Slot { command, field }, pair) in self.params() {
            let change = match &pair.change {
                ParamChange::MovesTo(slot) => format!("moves to param {}", slot + 1),
                ParamChange::Stays(comparison) => match comparison.unit {
                    Diff::Changed { from, to } => {
                        format!("changes its unit from `{from}` to `{to}`")
                    }
                    _ => continue,
                },
                ParamChange::Dropped => continue,
            };
            if cases.iter().any(|case| case.field == field && case.when.contains(&command)) {
                continue;
            }
            let (ours, constant) = (&self.ours().fields, &pair.command.constant);
            let problem = format!(
                "`{}` of `{constant}` {change}, and its number is copied",
                ours[field].name
            );
            diagnostics.report(Code::ChangedMeaning, ours[field].span.clone(), problem).help_with(format!(
                "give it the right `scale`, which is 1 if only a comment has changed:\n{}\n{} = {{ when = {{ {} = \"{constant}\" }}, scale = 1 }}",
                self.rules.header(),
                ours[field].name,
                ours[command.field].name,
            ));
        }
    }
}

/// Returns the replacements for a param's renumbered members. A member that the target lacks
/// becomes NaN, which does not survive the round trip, so sending it is refused.
fn replacements(members: &Members<'_>, float: Primitive) -> Vec<Replacement> {
    if members.kind != MemberKind::Values || members.to.all.is_empty() {
        return Vec::new();
    }
    let changed = members.from.distinct().filter_map(|member| {
        let to = match members.counterparts(member.value).next() {
            Some(other) if other.value == member.value => return None,
            Some(other) => Literal::Int(other.value),
            None => Literal::Float(f64::NAN),
        };
        Some(Replacement { from: float.value(Literal::Int(member.value)), to: float.value(to) })
    });
    changed.collect_vec()
}
