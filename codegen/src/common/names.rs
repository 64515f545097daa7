//! Converts names between PX4's spellings and Rust's, and keeps Rust identifiers unique.

use std::collections::HashSet;

use heck::{ToSnakeCase, ToUpperCamelCase};

use crate::common::collect::CollectVec;

/// Returns the name of the message that a file stem or a type name refers to. Before PX4 1.14 these
/// were in snake case, so `vehicle_status` gives `VehicleStatus`.
pub fn message_name(written: &str) -> String {
    match written.starts_with(|c: char| c.is_ascii_lowercase()) {
        true => written.to_upper_camel_case(),
        false => written.to_owned(),
    }
}

/// Converts to snake case as PX4 does for default topics and ULog types: every capital but the
/// first gets a `_` before it.
pub fn px4_snake_case(written: &str) -> String {
    let mut snake = String::with_capacity(written.len() + 4);
    for character in written.chars() {
        if character.is_ascii_uppercase() && !snake.is_empty() {
            snake.push('_');
        }
        snake.push(character.to_ascii_lowercase());
    }
    snake
}

/// A name of the form `NameVn`. `WindV2` has the family `Wind` and the version 2.
pub struct VersionedName<'a> {
    pub family: &'a str,
    pub version: u32,
}

impl<'a> VersionedName<'a> {
    pub fn parse(name: &'a str) -> Option<Self> {
        let (family, digits) = name.rsplit_once('V')?;
        let version: u32 = digits.parse().ok()?;
        (!family.is_empty() && version.to_string() == digits).then_some(Self { family, version })
    }
}

/// Returns what follows `PREFIX_` in `name`.
pub fn after_prefix<'a>(name: &'a str, prefix: &str) -> Option<&'a str> {
    name.strip_prefix(prefix)?.strip_prefix('_').filter(|rest| !rest.is_empty())
}

/// Returns the prefixes of a name, such as `A` and `A_B` for `A_B_C`.
pub fn starts_of(name: &str) -> impl DoubleEndedIterator<Item = &str> {
    let inner = name.match_indices('_').filter(|(at, _)| at + 1 < name.len());
    inner.map(|(at, _)| &name[..at]).filter(|start| !start.ends_with('_'))
}

/// Returns the name of the module, and so of the file, that holds a message.
pub fn module_name(message: &str) -> String {
    let mut name = message.to_snake_case();
    if is_keyword(&name) {
        name.push('_');
    }
    name
}

/// Escapes a keyword: `type` becomes `r#type`, and `self`, which has no raw form, becomes `self_`.
pub fn rust_identifier(name: &str) -> String {
    match name {
        "self" | "Self" | "super" | "crate" => format!("{name}_"),
        _ if is_keyword(name) => format!("r#{name}"),
        _ => name.to_owned(),
    }
}

/// Whether `name` is a keyword, or a reserved word, in any edition of Rust.
#[rustfmt::skip]
fn is_keyword(name: &str) -> bool {
    name.len() <= 8 && matches!(name,
        "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const" | "continue"
        | "crate" | "do" | "dyn" | "else" | "enum" | "extern" | "false" | "final" | "fn" | "for"
        | "gen" | "if" | "impl" | "in" | "let" | "loop" | "macro" | "match" | "mod" | "move" | "mut"
        | "override" | "priv" | "pub" | "ref" | "return" | "self" | "Self" | "static" | "struct"
        | "super" | "trait" | "true" | "try" | "type" | "typeof" | "unsafe" | "unsized" | "use"
        | "virtual" | "where" | "while" | "yield"
    )
}

const METHODS_OF_EVERY_TYPE: [&str; 8] =
    ["clone", "default", "eq", "ne", "fmt", "into", "try_into", "to_string"];

#[rustfmt::skip]
const METHODS_OF_MESSAGES: [&str; 19] = [
    "from_cdr", "from_cdr_body", "from_uorb", "to_cdr", "to_cdr_body", "to_uorb", "validate",
    "translate", "try_translate", "translate_from", "version_of_topic", "from_cdr_topic",
    "decode_version", "encode_version", "raw_command", "from_request", "from_ack", "read_fields",
    "visit_fields",
];

const METHODS_OF_BUILDERS: [&str; 7] =
    ["new", "build", "raw", "param", "params", "with_param", "from_params"];

/// The names that are taken in one Rust scope.
#[derive(Default)]
pub struct Scope {
    taken: HashSet<String>,
}

impl Scope {
    pub fn reserving<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: names.into_iter().map(str::to_owned).collect() }
    }

    /// Returns the scope for a message's methods, in which the methods of our traits are taken too.
    pub fn of_message<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self::reserving(taken.into_iter().chain(METHODS_OF_EVERY_TYPE).chain(METHODS_OF_MESSAGES))
    }

    pub fn of_builder() -> Self {
        Self::reserving(METHODS_OF_EVERY_TYPE.into_iter().chain(METHODS_OF_BUILDERS))
    }

    /// Reserves an identifier for `name`, and appends `_` until it is free. After 16 underscores it
    /// appends a number instead, so that many clashes do not make very long names.
    pub fn claim(&mut self, name: &str) -> String {
        const MAX_UNDERSCORES: usize = 16;
        let mut candidate = name.to_owned();
        while !self.taken.insert(rust_identifier(&candidate)) {
            candidate =
                match candidate.len() == name.len() + MAX_UNDERSCORES && candidate.ends_with('_') {
                    true => format!("{name}_{}", self.taken.len()),
                    false => candidate + "_",
                };
        }
        rust_identifier(&candidate)
    }

    /// Reserves the first candidate that is free and needs no escaping. If there is none, the last
    /// candidate goes through [`claim`](Self::claim).
    pub fn claim_first(&mut self, candidates: impl IntoIterator<Item = String>) -> String {
        let mut last = String::new();
        for candidate in candidates {
            let is_legal = candidate.starts_with(char::is_alphabetic) && !is_keyword(&candidate);
            if is_legal && self.taken.insert(candidate.clone()) {
                return candidate;
            }
            last = candidate;
        }
        self.claim(&last)
    }
}

/// Returns a distinct identifier for each name. Names that need no escaping are served first, so
/// that an escaped `self` cannot displace a field that is really called `self_`.
pub fn rust_identifiers<'a>(names: impl Iterator<Item = &'a str> + Clone) -> Vec<String> {
    let mut scope = None;
    let mut escape =
        |name| scope.get_or_insert_with(|| Scope::reserving(names.clone())).claim(name);
    names
        .clone()
        .map(|name| if is_keyword(name) { escape(name) } else { name.to_owned() })
        .collect_vec()
}

/// Returns the name of a firmware's constant: `V1_16` for `1.16`, and `OUR_FORK` for `our-fork`.
pub fn firmware_constant(name: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let joined = words.collect_vec().join("_").to_ascii_uppercase();
    if joined.starts_with(|c: char| c.is_ascii_alphabetic()) {
        joined
    } else {
        format!("V{joined}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn topics_follow_px4_and_not_heck() {
        assert_eq!(px4_snake_case("EstimatorAidSource1d"), "estimator_aid_source1d");
        assert_eq!(px4_snake_case("Px4ioStatus"), "px4io_status");
        assert_eq!(px4_snake_case("GPSFix"), "g_p_s_fix");
    }

    #[test]
    fn escaped_keywords_yield_to_real_names() {
        let names = ["self", "type", "self_"];
        assert_eq!(rust_identifiers(names.into_iter()), ["self__", "r#type", "self_"]);
    }
}
