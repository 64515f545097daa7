//! The uORB layout of a message under test.

use translations::families::{Number, Shape, Type, Version};

use crate::subject::Rows;

const TIMESTAMP_SIZE: usize = 8;

pub fn row_count(version: &Version) -> usize {
    version.holder.map_or(1, Shape::count)
}

fn element_size(version: &Version) -> usize {
    version.element.width() as usize / 8
}

fn holder_size(version: &Version) -> usize {
    if version.holder.is_some() { TIMESTAMP_SIZE } else { 0 }
}

fn row_size(version: &Version) -> usize {
    (TIMESTAMP_SIZE + version.shape.count() * element_size(version)).next_multiple_of(8)
}

pub fn encode(rows: &Rows, version: &Version) -> Vec<u8> {
    let mut bytes = vec![0; holder_size(version)];
    for row in rows {
        let end = bytes.len() + row_size(version);
        bytes.extend([0; TIMESTAMP_SIZE]);
        for &number in row {
            let bits = match number {
                Number::Integer(value) => value as u64,
                Number::Float(value) if version.element.width() == 64 => value.to_bits(),
                Number::Float(value) => (value as f32).to_bits().into(),
            };
            bytes.extend(&bits.to_le_bytes()[..element_size(version)]);
        }
        bytes.resize(end, 0);
    }
    bytes
}

pub fn decode(bytes: &[u8], version: &Version) -> Rows {
    let number = |bytes: &[u8]| {
        let bits = bytes.iter().rfold(0, |bits, &byte| bits << 8 | u64::from(byte));
        match version.element {
            Type::Float(32) => Number::Float(f32::from_bits(bits as u32).into()),
            Type::Float(_) => Number::Float(f64::from_bits(bits)),
            integer => Number::Integer(integer.with_bits(bits)),
        }
    };
    let row = |bytes: &[u8]| {
        let elements = bytes[TIMESTAMP_SIZE..].chunks(element_size(version));
        elements.take(version.shape.count()).map(number).collect()
    };
    bytes[holder_size(version)..].chunks(row_size(version)).map(row).collect()
}
