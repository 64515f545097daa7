//! The scalars of a decoded message. Deriving serde for five releases would take long to compile.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use uorbgen_runtime::descriptor::{EnumKind, FieldDescriptor, FieldType, MessageDescriptor};

use super::bindings::Decoded;

/// A field, or one element of it.
pub struct Scalar {
    /// Such as `esc[0].timestamp`.
    pub path: String,
    pub field: &'static FieldDescriptor,
    /// As the captures spell it.
    pub value: Value,
}

/// In the order of declaration.
pub fn scalars(decoded: &Decoded) -> Vec<Scalar> {
    let mut found = Vec::new();
    collect(decoded.descriptor, &decoded.uorb, "", &mut found);
    found
}

fn collect(message: &MessageDescriptor, uorb: &[u8], prefix: &str, found: &mut Vec<Scalar>) {
    for field in message.fields {
        for index in 0..field.array_length.unwrap_or(1) {
            let bytes = &uorb[field.uorb_offset + index * field.field_type.size()..];
            let element = field.array_length.map(|_| format!("[{index}]")).unwrap_or_default();
            let path = format!("{prefix}{}{element}", field.name);
            match field.field_type {
                FieldType::Message(nested) => collect(nested, bytes, &format!("{path}."), found),
                scalar => found.push(Scalar { path, field, value: read(scalar, bytes) }),
            }
        }
    }
}

fn read(scalar: FieldType, bytes: &[u8]) -> Value {
    let mut wide = [0; 8];
    wide[..scalar.size()].copy_from_slice(&bytes[..scalar.size()]);
    let bits = u64::from_le_bytes(wide);
    let float =
        |value: f64| if value.is_finite() { json!(value) } else { json!(value.to_string()) };
    match scalar {
        FieldType::Bool => json!(bits == 1),
        FieldType::I8 => json!(bits as i8),
        FieldType::I16 => json!(bits as i16),
        FieldType::I32 => json!(bits as i32),
        FieldType::I64 => json!(bits as i64),
        FieldType::F32 => float(f32::from_bits(bits as u32).into()),
        FieldType::F64 => float(f64::from_bits(bits)),
        _ => json!(bits),
    }
}

/// What is remarkable about the samples of one release, each thing once.
#[derive(Default)]
pub struct Remarks(BTreeSet<String>);

impl Remarks {
    /// Notes a refusal by `validate`, and each value that its enum lacks.
    pub fn add(&mut self, decoded: &Decoded) {
        let message = decoded.descriptor.name;
        self.0.extend(decoded.validity.as_ref().err().map(ToString::to_string));
        for Scalar { path, field, value } in scalars(decoded) {
            let Some(values) = field.enumeration.filter(|own| own.kind == EnumKind::Enum) else {
                continue;
            };
            if values.by_value(value.as_i64().unwrap().into()).is_none() {
                let is_explained = field.note.is_some_and(|note| note.contains(&value.to_string()));
                let state = if is_explained { "which its note explains" } else { "unexplained" };
                self.0.insert(format!("{message}.{path} is {value}, {state}"));
            }
        }
    }

    /// `validate` refuses no sample of any flight. One that it rightly refused would be listed here.
    pub fn assert_expected(&self, release: &str) {
        let expected: &[&str] = match release {
            "main" => &[
                "VehicleStatus.latest_arming_reason is 0, which its note explains",
                "VehicleStatus.latest_disarming_reason is 0, which its note explains",
            ],
            _ => &[],
        };
        assert_eq!(Vec::from_iter(&self.0), expected, "{release}");
    }
}
