//! How the values of one field become those of another.

use super::Obstacle;
use super::assignment::Planner;
use crate::model::{BitMove, Conversion, Enum, EnumKind, Field, FieldType, Message, Replacement};
use crate::primitive::{Number, Primitive};

pub struct FieldPair<'a> {
    pub planner: &'a Planner<'a>,
    pub from: &'a Field,
    pub to: &'a Field,
}

/// A declared value of one side.
pub struct Named<'a> {
    pub name: &'a str,
    /// The name without its prefix, which may have changed with the version.
    short_name: &'a str,
    pub value: i128,
}

impl Named<'_> {
    /// The same member among those of the other version.
    pub fn counterpart<'b>(&self, others: &'b [Named<'b>]) -> Option<&'b Named<'b>> {
        let in_full = others.iter().find(|other| other.name == self.name);
        in_full.or_else(|| others.iter().find(|other| other.short_name == self.short_name))
    }
}

impl<'a> FieldPair<'a> {
    fn enum_of(&self, field: &Field) -> Option<&'a Enum> {
        field.meaning.enumeration.map(|id| &self.planner.model[id])
    }

    pub fn source_values(&self) -> Vec<Named<'a>> {
        self.values(self.from, self.planner.source, self.to)
    }

    pub fn target_values(&self) -> Vec<Named<'a>> {
        self.values(self.to, self.planner.target, self.from)
    }

    /// A plain integer borrows the other side's enum, since earlier versions often lack the tag.
    fn values(&self, field: &Field, message: &'a Message, other: &Field) -> Vec<Named<'a>> {
        if let Some(own) = self.enum_of(field) {
            let members = own.members.iter();
            return members
                .map(|m| Named { name: &m.name, short_name: &m.short_name, value: m.value })
                .collect();
        }
        let Some(borrowed) = self.enum_of(other) else { return Vec::new() };
        let named = message.constants.iter().filter_map(|constant| {
            let mut prefixes = borrowed.prefixes.iter();
            let short_name =
                prefixes.find_map(|prefix| crate::names::after_prefix(&constant.name, prefix))?;
            let value = match (borrowed.kind, constant.value.as_int()?) {
                (EnumKind::Bits, position) => (0..64).contains(&position).then(|| 1 << position)?,
                (_, value) => value,
            };
            field.primitive()?.holds(value).then_some(Named {
                name: &constant.name,
                short_name,
                value,
            })
        });
        named.collect()
    }

    /// The text of a rule for this pair, with `settings` inside its braces.
    pub fn rule(&self, settings: &str) -> String {
        let source = if self.from.name == self.to.name {
            String::new()
        } else {
            format!("rename = \"{}\", ", self.from.name)
        };
        format!("{}\n{} = {{ {source}{settings} }}", self.planner.table(), self.to.name)
    }

    fn obstacle(&self, cause: String, help: String) -> Obstacle {
        Obstacle { span: self.to.span.clone(), cause, help }
    }

    fn inconvertible(&self, from: &str, to: &str) -> Obstacle {
        let rule = format!("{}\n{} = {{ expr = \"...\" }}", self.planner.table(), self.to.name);
        let cause = format!("`{}` cannot go from {from} to {to}", self.to.name);
        self.obstacle(cause, format!("give its value with a rule for each direction:\n{rule}"))
    }
}

pub fn conversion(
    pair: &FieldPair<'_>,
    map: Vec<Replacement>,
    keeps_numbers: bool,
) -> Result<Conversion, Obstacle> {
    let FieldPair { from, to, planner } = *pair;
    let wrong_types =
        || pair.inconvertible(&format!("`{}`", from.type_text()), &format!("`{}`", to.type_text()));
    match (from.field_type, to.field_type) {
        _ if from.array_length.is_some() != to.array_length.is_some() => Err(wrong_types()),
        (FieldType::Message(from), FieldType::Message(to)) if from == to => Ok(Conversion::Copy),
        (FieldType::Message(from), FieldType::Message(to))
            if planner.model[from].family == planner.model[to].family =>
        {
            Ok(Conversion::Nested { from, to })
        }
        (FieldType::Primitive(_), FieldType::Primitive(_)) if keeps_numbers => Ok(replacing(map)),
        (FieldType::Primitive(from), FieldType::Primitive(to))
            if are_alike(from, to) || !map.is_empty() =>
        {
            by_name(pair, to, map)
        }
        _ => Err(wrong_types()),
    }
}

fn are_alike(from: Primitive, to: Primitive) -> bool {
    let is_number = |primitive: Primitive| primitive.is_integer() || primitive.is_float();
    from == to || (is_number(from) && is_number(to))
}

fn replacing(replacements: Vec<Replacement>) -> Conversion {
    let mut distinct: Vec<Replacement> = Vec::new();
    for replacement in replacements {
        if !distinct.iter().any(|earlier| earlier.from.same_as(replacement.from)) {
            distinct.push(replacement);
        }
    }
    distinct.retain(|replacement| !replacement.from.same_as(replacement.to));
    if distinct.is_empty() { Conversion::Copy } else { Conversion::Values(distinct) }
}

/// Members follow their names, the `@invalid` marker follows its meaning, and the rest its number.
fn by_name(
    pair: &FieldPair<'_>,
    primitive: Primitive,
    mut map: Vec<Replacement>,
) -> Result<Conversion, Obstacle> {
    let [from_flags, to_flags] =
        [pair.from, pair.to].map(|field| pair.enum_of(field).map(|own| own.kind.is_flags()));
    if from_flags.zip(to_flags).is_some_and(|(from, to)| from != to) {
        let kind = |is_flags| if is_flags == Some(true) { "a flag set" } else { "an enum" };
        return Err(pair.inconvertible(kind(from_flags), kind(to_flags)));
    }
    let (sources, targets) = (pair.source_values(), pair.target_values());
    let is_mapped =
        |map: &[Replacement], value| map.iter().any(|known| known.from.same_as(Number::Int(value)));
    let mut moves = Vec::new();
    for source in &sources {
        if let Some(target) =
            source.counterpart(&targets).filter(|_| !is_mapped(&map, source.value))
        {
            moves.push((source, target));
        }
    }
    for source in sources.iter().filter(|source| !is_mapped(&map, source.value)) {
        check_meaning(pair, source, primitive, &moves)?;
    }
    if from_flags.or(to_flags) == Some(true) {
        let moved = moves
            .iter()
            .filter(|(from, to)| from.value != to.value && from.value > 0 && to.value >= 0);
        let masks = moved.map(|(from, to)| (from.value, to.value));
        let ruled = map
            .iter()
            .filter_map(|entry| entry.from.as_int().zip(entry.to.as_int()))
            .filter(|(from, _)| *from > 0);
        let bits: Vec<_> = ruled
            .chain(masks)
            .map(|(from, to)| BitMove { from: from as u64, to: to as u64 })
            .collect();
        let are_integers = [pair.from, pair.to]
            .iter()
            .all(|field| field.primitive().is_some_and(Primitive::is_integer));
        return match are_integers {
            true if bits.is_empty() && pair.from.primitive() == Some(primitive) => {
                Ok(Conversion::Copy)
            }
            true => Ok(Conversion::Bits(bits)),
            false => Err(pair.inconvertible("a flag set", "what is no integer")),
        };
    }
    map.extend(moves.iter().map(|(from, to)| Replacement {
        from: Number::Int(from.value),
        to: Number::Int(to.value),
    }));
    map.extend(
        pair.from
            .invalid_value()
            .zip(pair.to.invalid_value())
            .map(|(from, to)| Replacement { from, to }),
    );
    Ok(replacing(map))
}

/// Refuses a value that would arrive as a member which the source knows under another value.
fn check_meaning(
    pair: &FieldPair<'_>,
    source: &Named<'_>,
    primitive: Primitive,
    moves: &[(&Named<'_>, &Named<'_>)],
) -> Result<(), Obstacle> {
    let limits = primitive.limits().unwrap_or(i128::MIN..=i128::MAX);
    let landing = source.value.clamp(*limits.start(), *limits.end());
    let mut own = moves.iter().filter(|(from, _)| from.value == source.value);
    let impostor = match own.next() {
        // Two names for one value that part ways cannot both be followed.
        Some((_, first)) => own.find(|(_, to)| to.value != first.value).map(|(_, to)| to),
        None => moves.iter().find(|(_, to)| to.value == landing).map(|(_, to)| to),
    };
    let Some(impostor) = impostor else { return Ok(()) };
    let cause = format!(
        "in `{}`, `{}` ({}) could be read as `{}`",
        pair.to.name, source.name, source.value, impostor.name
    );
    let rule = pair.rule(&format!("map = {{ {} = \"...\" }}", source.name));
    Err(pair.obstacle(
        cause,
        format!("say what it becomes, or copy numbers as they are with `numbers = true`:\n{rule}"),
    ))
}
