//! The values that survive a translation as numbers, and mean something else afterwards.
//!
//! They are judged from end to end, since a member can pass unnamed through a version between.

use std::collections::HashMap;
use std::sync::Arc;

use crate::compare::{Comparer, Correspondence, Holder, Kind, Members};
use crate::model::{
    Assignment, Conversion, Doubt, Field, Message, MessageId, NumberMap, Steps, Suspect,
};
use crate::order;
use crate::primitive::{Number, Primitive};

pub struct Judge<'a> {
    comparer: &'a Comparer<'a>,
    steps: &'a Steps,
    by_route: HashMap<Vec<MessageId>, Arc<[Doubt]>>,
    /// Fields that go the same way share their verdicts.
    by_way: HashMap<Vec<HopKey>, Vec<Suspect>>,
}

/// The way of one field of the source.
#[derive(Clone)]
struct Trace<'a> {
    /// The field of the first message, or all that an expression has read to get here.
    starts: Vec<usize>,
    is_computed: bool,
    /// From the first message, or from that expression.
    hops: Vec<Hop<'a>>,
}

#[derive(Clone, Copy)]
struct Hop<'a> {
    from: Place<'a>,
    to: Place<'a>,
    conversion: &'a Conversion,
}

#[derive(Clone, Copy)]
struct Place<'a> {
    message: &'a Message,
    field: &'a Field,
}

/// A table stands for the enums and types of its two fields. The rest are their markers.
#[derive(PartialEq, Eq, Hash)]
struct HopKey(*const crate::model::ValueTable, [Option<String>; 2]);

impl<'a> Judge<'a> {
    pub fn new(comparer: &'a Comparer<'a>, steps: &'a Steps) -> Self {
        Self { comparer, steps, by_route: HashMap::new(), by_way: HashMap::new() }
    }

    /// Sorted by the fields of the route's first message.
    pub fn doubts(&mut self, route: &[MessageId]) -> Arc<[Doubt]> {
        let fields = &self.comparer.from[route[0]].fields;
        let mut doubts: Vec<Doubt> = Vec::new();
        let mut traces = self.traces(route);
        order::sort_by_key(&mut traces, |trace| trace.starts.first().copied());
        for Trace { starts, is_computed, hops } in traces {
            let mut suspects = self.suspects(&hops);
            let ends = hops.iter().flat_map(|hop| [hop.from.field, hop.to.field]);
            let mut elements = ends.filter_map(|field| field.array_length).min();
            // There is no telling which values an expression turns into the suspect ones.
            if is_computed {
                suspects = Vec::from_iter(suspects.first().map(|_| Suspect::Any));
            }
            for field in starts.iter().map(|&start| &fields[start]) {
                elements = if is_computed { field.array_length } else { elements };
                doubts.extend(suspects.iter().map(|suspect| Doubt {
                    field: field.name.clone(),
                    elements: elements.unwrap_or(1),
                    suspect: suspect.clone(),
                }));
            }
        }
        // A field that is copied twice goes two ways.
        doubts.dedup();
        doubts.into()
    }

    /// Each way that ends in the last message, or in a field that an expression reads.
    fn traces(&self, route: &[MessageId]) -> Vec<Trace<'a>> {
        let model = self.comparer.from;
        let starts = 0..model[route[0]].fields.len();
        let begin = |starts, is_computed| Trace { starts, is_computed, hops: Vec::new() };
        let mut open: Vec<_> = starts.map(|start| Some(begin([start].into(), false))).collect();
        let mut ended = Vec::new();
        for pair in route.windows(2) {
            let (source, target) = (&model[pair[0]], &model[pair[1]]);
            let assignments = self.steps.assignments(source.id, target.id).unwrap_or_default();
            let (mut readers, mut computed) = (vec![0; open.len()], HashMap::new());
            for (index, assignment) in assignments.iter().enumerate() {
                match assignment {
                    Assignment::Field { source, .. } => readers[*source] += 1,
                    Assignment::Expression { reads, .. } => {
                        let read = reads.iter().filter_map(|&at| open[at].as_ref());
                        let starts =
                            read.clone().flat_map(|trace| &trace.starts).copied().collect();
                        computed.insert(index, begin(order::distinct(starts), true));
                        ended.extend(read.cloned());
                    }
                    Assignment::Default | Assignment::Value(_) => {}
                }
            }
            let next = assignments.iter().zip(&target.fields).enumerate().map(
                |(at, (assignment, field))| {
                    let Assignment::Field { source: index, conversion, .. } = assignment else {
                        return computed.remove(&at);
                    };
                    readers[*index] -= 1;
                    let mut trace = if readers[*index] == 0 {
                        open[*index].take()
                    } else {
                        open[*index].clone()
                    }?;
                    let from = Place { message: source, field: &source.fields[*index] };
                    trace.hops.push(Hop { from, to: Place { message: target, field }, conversion });
                    Some(trace)
                },
            );
            open = next.collect();
        }
        ended.extend(open.into_iter().flatten());
        ended.retain(|trace| !trace.hops.is_empty());
        ended
    }

    fn suspects(&mut self, hops: &[Hop<'a>]) -> Vec<Suspect> {
        let whole = self.between(hops[0].from, hops[hops.len() - 1].to);
        let is_vouched_for = |hop: &Hop<'_>| hop.numbers().is_some_and(|map| map.is_vouched_for);
        let is_unexplained =
            |hop: &Hop<'a>| !is_vouched_for(hop) && self.between(hop.from, hop.to).changes_scale();
        let is_rescaled = hops.iter().any(is_unexplained)
            || (whole.changes_scale() && !hops.iter().any(is_vouched_for));
        let mut suspects = Vec::from_iter(is_rescaled.then_some(Suspect::Any));
        match hops.iter().map(Hop::key).collect::<Option<Vec<_>>>() {
            Some(key) => {
                let judge = || numbers(hops, &whole, self.comparer);
                suspects.extend_from_slice(self.by_way.entry(key).or_insert_with(judge));
            }
            None => suspects.extend(self.nested(hops)),
        }
        suspects
    }

    fn nested(&mut self, hops: &[Hop<'a>]) -> Option<Suspect> {
        let mut route = vec![hops[0].from.field.nested()?];
        for hop in hops {
            let Conversion::Message { from, to } = *hop.conversion else { return None };
            route.extend(&self.steps.route(&self.comparer.from[from].versions, from, to)?[1..]);
        }
        if !self.by_route.contains_key(&route) {
            let doubts = self.doubts(&route);
            self.by_route.insert(route.clone(), doubts);
        }
        Some(&self.by_route[&route])
            .filter(|doubts| !doubts.is_empty())
            .cloned()
            .map(Suspect::Nested)
    }

    fn between(&self, from: Place<'a>, to: Place<'a>) -> Correspondence<'a> {
        self.comparer
            .values(Holder::field(from.message, from.field), Holder::field(to.message, to.field))
    }
}

impl<'a> Hop<'a> {
    fn numbers(&self) -> Option<&'a NumberMap> {
        match self.conversion {
            Conversion::Number(map) => Some(map),
            Conversion::Message { .. } => None,
        }
    }

    fn key(&self) -> Option<HopKey> {
        let markers = [self.from, self.to]
            .map(|place| place.field.invalid_value().map(|value| value.to_string()));
        Some(HopKey(Arc::as_ptr(&self.numbers()?.table), markers))
    }
}

/// Where a value ends up.
struct Arrival {
    value: Number,
    /// Whether a name or a rule has said at each hop that it means the same.
    is_alike: bool,
    /// Whether a rule has accepted each hop at which it became or ceased to be "no value".
    is_marker_excused: bool,
}

fn follow(hops: &[Hop<'_>], start: Number) -> Option<Arrival> {
    let mut arrival = Arrival { value: start, is_alike: true, is_marker_excused: true };
    for hop in hops {
        let (map, from, to) = (hop.numbers()?, hop.from.field, hop.to.field);
        let (before, after) =
            (arrival.value, map.apply(arrival.value, from.primitive()?, to.primitive()?));
        let is_alike = map.table.are_alike(before, after);
        // Where only one version states a marker, `numbers = true` says that both have it.
        let is_implied =
            map.keeps_numbers && from.invalid_value().and(to.invalid_value()).is_none();
        let is_excused = is_marker(from, before) == is_marker(to, after)
            || is_implied
            || map.table.are_mapped(before, after);
        arrival = Arrival {
            value: after,
            is_alike: arrival.is_alike && is_alike,
            is_marker_excused: arrival.is_marker_excused && is_excused,
        };
    }
    Some(arrival)
}

/// NaN is no value, whether or not a tag says so.
fn is_marker(field: &Field, value: Number) -> bool {
    value.to_f64().is_nan() || field.invalid_value().is_some_and(|marker| marker.same_as(value))
}

fn numbers(hops: &[Hop<'_>], whole: &Correspondence<'_>, comparer: &Comparer<'_>) -> Vec<Suspect> {
    let Some(members) = whole.members.as_ref().filter(|members| comparer.affords(members.len()))
    else {
        return vec![Suspect::Any];
    };
    let (first, last) = (hops[0].from.field, hops[hops.len() - 1].to.field);
    // Text ends in NUL, whether or not a tag says that it may be empty.
    let Some(primitive) = first.primitive().filter(|&own| own != Primitive::Char) else {
        return Vec::new();
    };
    let changes_marker = |value: &Number| {
        follow(hops, *value).is_some_and(|arrival| {
            is_marker(first, *value) != is_marker(last, arrival.value) && !arrival.is_marker_excused
        })
    };
    let markers =
        hops.iter().flat_map(|hop| [hop.from.field, hop.to.field]).filter_map(Field::invalid_value);
    let replaced = hops
        .iter()
        .filter_map(Hop::numbers)
        .flat_map(|map| map.table.replacements())
        .map(|entry| entry.from);
    let declared = members.from.distinct().map(|member| Number::Int(member.value));
    let candidates =
        markers.chain(replaced).chain(declared).chain(bits_of_marker(hops, members, primitive));
    let candidates = candidates.filter_map(|value| primitive.admit(value));
    let mut lost: Vec<_> = candidates.filter(changes_marker).collect();

    let mut suspects = Vec::new();
    match members.kind {
        Kind::Values => lost.extend(misread_members(hops, members)),
        Kind::Flags => suspects.extend(misread_flags(hops, members, primitive)),
        Kind::EnumToFlags | Kind::FlagsToEnum => {}
    }
    order::sort_by(&mut lost, |a, b| {
        a.as_int().cmp(&b.as_int()).then(a.to_f64().total_cmp(&b.to_f64()))
    });
    lost.dedup_by(|a, b| a.same_as(*b));
    suspects.extend((!lost.is_empty()).then(|| Suspect::Values(lost.into())));
    suspects
}

/// Where some bits end up, leaving markers aside.
struct Landing {
    value: i128,
    is_alike: bool,
}

fn follow_bits(hops: &[Hop<'_>], value: i128) -> Option<Landing> {
    hops.iter().try_fold(Landing { value, is_alike: true }, |landing, hop| {
        let (table, before) = (&hop.numbers()?.table, Number::Int(landing.value));
        let after = table.apply(before, hop.from.field.primitive()?, hop.to.field.primitive()?);
        let is_alike = landing.is_alike && table.are_alike(before, after);
        Some(Landing { value: after.as_int()?, is_alike })
    })
}

/// The set of flags whose bits, once moved, make up the last field's marker.
fn bits_of_marker(hops: &[Hop<'_>], members: &Members<'_>, primitive: Primitive) -> Option<Number> {
    let last =
        hops.last().filter(|_| members.kind == Kind::Flags && primitive.is_integer())?.to.field;
    let (marker, width) = (last.invalid_value()?.as_int()?, last.primitive()?.size() * 8);
    let lands_within = |&mask: &i128| {
        let landing = follow_bits(hops, primitive.with_bits(mask as u64));
        let bits = landing.map_or(0, |landing| landing.value & ((1 << width) - 1));
        bits != 0 && bits & !marker == 0
    };
    let flags = members.from.distinct().map(|flag| flag.value);
    let masks = (0..primitive.size() * 8).map(|bit| 1 << bit).chain(flags).filter(lands_within);
    Some(Number::Int(primitive.with_bits(masks.fold(0, |all, mask| all | mask as u64))))
}

/// The value at which a member arrives, and whether that is still the same member.
fn arrival_of(hops: &[Hop<'_>], members: &Members<'_>, value: i128) -> Option<(i128, bool)> {
    let arrival = follow(hops, Number::Int(value))?;
    let landing = arrival.value.as_int()?;
    Some((landing, arrival.is_alike || members.counterparts(value).any(|own| own.value == landing)))
}

/// A member that arrives as an undeclared number is still itself, unlike one that arrives as another.
fn misread_members(hops: &[Hop<'_>], members: &Members<'_>) -> impl Iterator<Item = Number> {
    let is_misread = |&value: &i128| {
        arrival_of(hops, members, value)
            .is_some_and(|(landing, is_same)| members.to.declares(landing) && !is_same)
    };
    members.from.distinct().map(|member| member.value).filter(is_misread).map(Number::Int)
}

/// A flag that the target lacks reads there as not set, so here any flag that comes or goes counts.
fn misread_flags(hops: &[Hop<'_>], members: &Members<'_>, primitive: Primitive) -> Option<Suspect> {
    if members.from.all.is_empty() || members.to.all.is_empty() {
        return None;
    }
    let is_misread = |&mask: &i128| {
        // The highest bit of a signed type is a negative number.
        let value = primitive.with_bits(mask as u64);
        let is_named =
            |landing| members.to.distinct().any(|flag| landing & flag.value == flag.value);
        follow_bits(hops, value).is_some_and(|Landing { value: landing, is_alike }| {
            let is_same = is_alike || members.counterparts(mask).any(|own| own.value == landing);
            !is_same && (members.from.declares(mask) || is_named(landing))
        })
    };
    let width = primitive.size() * 8;
    let wide = members.from.distinct().chain(members.to.distinct()).map(|flag| flag.value);
    let wide = wide.filter(|&mask| mask.count_ones() > 1 && mask >> width == 0);
    let masks =
        order::distinct((0..width).map(|bit| 1 << bit).chain(wide).filter(is_misread).collect());
    (!masks.is_empty()).then(|| Suspect::Masks(masks.into_iter().map(|mask| mask as u64).collect()))
}
