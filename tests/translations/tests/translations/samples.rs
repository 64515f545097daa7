//! The messages that each route is tried on.

use fastrand::Rng;
use translations::families::{Number, Type};

use crate::bytes::row_count;
use crate::oracle::{Route, Side};
use crate::subject::Rows;

/// Each value alone in each place, so that no loss hides behind another, and then mixtures.
pub fn messages(route: &Route) -> Vec<Rows> {
    let mut rng = Rng::with_seed(2);
    let values = values(route, &mut rng);
    let (rows, columns) =
        (row_count(&route.source().version), route.source().version.shape.count());
    let blank = vec![vec![route.source().filler(); columns]; rows];
    let mut messages = Vec::new();
    for place in 0..rows * columns {
        for &value in &values {
            let mut message = blank.clone();
            message[place / columns][place % columns] = value;
            messages.push(message);
        }
    }
    if rows * columns > 1 {
        for _ in 0..50 {
            let mut message = blank.clone();
            message.iter_mut().flatten().for_each(|value| *value = *rng.choice(&values).unwrap());
            messages.push(message);
        }
    }
    messages
}

fn values(route: &Route, rng: &mut Rng) -> Vec<Number> {
    let element = route.source().version.element;
    if element.width() == 8 {
        return (element.min()..=element.max()).map(Number::Integer).collect();
    }
    let landmarks = route.steps.iter().flat_map(|step| [&step.from, &step.to]).flat_map(landmarks);
    let mut integers: Vec<_> = landmarks.flat_map(|value| value - 1..=value + 1).collect();
    // The maps of quantities name 7 and 9.
    integers.extend(0..10);
    integers.extend((0..64).map(|position| 1 << position));
    for _ in 0..100 {
        let bits = rng.u64(..) >> rng.u32(..64);
        integers.extend([bits.into(), -i128::from(bits), rng.i128(0..512)]);
    }
    integers.retain(|&value| element.holds(value));
    integers.sort_unstable();
    integers.dedup();
    let mut values: Vec<_> = integers.into_iter().map(|value| element.number(value)).collect();
    if element.is_float() {
        values.extend(special_floats(element));
    }
    values
}

fn landmarks(side: &Side) -> Vec<i128> {
    let element = side.version.element;
    let mut values = vec![0, element.min(), element.max()];
    values.extend(side.members.iter().map(|member| member.value));
    values.extend(side.flags.iter().map(|flag| i128::from(flag.mask)));
    values.push(side.flags.iter().fold(0, |all, flag| all | flag.mask).into());
    values.extend(side.version.range.iter().flat_map(|own| [own.min as i128, own.max as i128]));
    if let Some(Number::Integer(marker)) = side.version.marker {
        values.push(marker);
    }
    values
}

fn special_floats(element: Type) -> impl Iterator<Item = Number> {
    let sizes = [f64::NAN, f64::INFINITY, 1e300, 0.1, 0.5, 0.75, 1.5, 2.5, 254.6, 255.4];
    sizes.into_iter().flat_map(|size| [size, -size]).map(move |value| {
        Number::Float(if element.width() == 32 { (value as f32).into() } else { value })
    })
}
