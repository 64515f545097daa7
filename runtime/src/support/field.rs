//! Constructors that create the descriptor of a field from its name, uORB offset and text.

use crate::descriptor::{FieldDescriptor, FieldType, MessageDescriptor};

macro_rules! constructors {
    ($($function:ident($($arg:ident: $type:ty)?) => $field_type:expr),*) => {$(
        #[doc = concat!("A field of type `", stringify!($function), "`.")]
        pub const fn $function(
            name: &'static str,
            uorb_offset: usize,
            text: &'static str,
            $($arg: $type)?
        ) -> FieldDescriptor {
            // The compiler runs this for every field, and a struct literal would take it longer.
            let mut field = FieldDescriptor::BLANK;
            field.name = name;
            field.field_type = $field_type;
            field.uorb_offset = uorb_offset;
            field.text = text;
            field
        }
    )*};
}

constructors! {
    bool() => FieldType::Bool,
    char() => FieldType::Char,
    i8() => FieldType::I8,
    i16() => FieldType::I16,
    i32() => FieldType::I32,
    i64() => FieldType::I64,
    u8() => FieldType::U8,
    u16() => FieldType::U16,
    u32() => FieldType::U32,
    u64() => FieldType::U64,
    f32() => FieldType::F32,
    f64() => FieldType::F64,
    message(nested: &'static MessageDescriptor) => FieldType::Message(nested)
}
