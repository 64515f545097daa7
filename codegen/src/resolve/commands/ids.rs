//! Finds the command ids among the constants, when only their `|param|` lists identify them.

use std::collections::{HashMap, HashSet};

use crate::common::CollectVec;
use crate::common::names::{after_prefix, starts_of};
use crate::parse::Constant;
use crate::resolve::declare::Declared;
use crate::{Code, Diagnostics};

pub struct Ids {
    /// The prefix that is removed from the names of the commands.
    pub prefix: String,
    /// The indices of the constants that have the prefix but are not commands.
    pub non_members: HashSet<usize>,
}

/// Finds the prefix of the commands. Constants with that prefix count as commands even without a
/// `|param|` list, except for unrelated groups such as `VEHICLE_CMD_RESULT_*`.
pub fn find(message: &Declared<'_>, diagnostics: &mut Diagnostics) -> Option<Ids> {
    let constants = &message.definition.constants;
    let listed = constants.iter().filter(|constant| constant.lists_params()).collect_vec();
    let narrowest = listed.iter().map(|constant| constant.primitive.size()).min()?;
    let piped = constants.iter().filter(|constant| constant.params.is_some()).collect_vec();
    let longest_shared = shared_starts(&listed).next_back()?;
    // Generated names depend on this choice, so it must stay as it is.
    let mut starts = shared_starts(&piped);
    let prefix =
        if piped.len() == 1 { starts.next() } else { starts.next_back() }.unwrap_or(longest_shared);

    let listed_starts: HashSet<_> =
        listed.iter().flat_map(|listed| starts_of(listed.name)).collect();
    let mut groups: HashMap<&str, Vec<usize>> = HashMap::new();
    let mut holders: HashMap<_, HashSet<Option<&str>>> = HashMap::new();
    for (index, constant) in constants.iter().enumerate() {
        if after_prefix(constant.name, prefix).is_some() {
            let group = starts_of(constant.name).find(|start| !listed_starts.contains(start));
            if let Some(start) = group {
                groups.entry(start).or_default().push(index);
            }
            holders.entry(constant.value.as_int()).or_default().insert(group);
        }
    }
    let is_foreign = |group: &Vec<usize>| {
        let members = || group.iter().map(|&index| &constants[index]);
        let signs = [
            members().all(|member| member.primitive.size() < narrowest),
            members().any(|member| member.params.is_some()),
            members().any(|member| holders[&member.value.as_int()].len() > 1),
        ];
        // Real commands can show any one of these signs, so it takes two to exclude a group.
        signs.iter().filter(|&&holds| holds).count() >= 2
    };
    let mut non_members = HashSet::new();
    for (start, group) in groups.into_iter().filter(|(_, group)| is_foreign(group)) {
        let problem = format!("`{start}_*` do not look like commands, so they get no builders");
        diagnostics
            .report(Code::NotACommand, message.constant_span(Some(group[0])), problem)
            .help_with("if they are commands, give one of them a `|param|` list");
        non_members.extend(group);
    }
    Some(Ids { prefix: prefix.to_owned(), non_members })
}

/// Returns the prefixes that all of `constants` share, shortest first.
fn shared_starts<'a>(constants: &[&Constant<'a>]) -> impl DoubleEndedIterator<Item = &'a str> {
    let starts = constants.first().into_iter().flat_map(|first| starts_of(first.name));
    starts.filter(|start| constants.iter().all(|other| after_prefix(other.name, start).is_some()))
}
