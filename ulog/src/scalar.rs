//! The built-in types, and their values as bytes.

use uorbgen_runtime::Number;
use uorbgen_runtime::convert::{NumberType, Typed};
use uorbgen_runtime::descriptor::FieldType;
use uorbgen_runtime::support::Numeric;

macro_rules! scalars {
    ($($variant:ident $name:literal $c_name:literal $type:ty,)*) => {
        /// A built-in type.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[expect(missing_docs, reason = "they are named after their Rust types")]
        pub enum Scalar {
            Bool,
            $($variant,)*
        }

        impl Scalar {
            /// Returns the type that a log's format calls `name`.
            pub fn from_c_name(name: &str) -> Option<Self> {
                match name {
                    "bool" => Some(Self::Bool),
                    $($c_name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub(crate) fn of(field_type: FieldType) -> Option<Self> {
                match field_type {
                    FieldType::Bool => Some(Self::Bool),
                    $(FieldType::$variant => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// Returns the type's name in a `.msg` file.
            pub fn name(self) -> &'static str {
                match self {
                    Self::Bool => "bool",
                    $(Self::$variant => $name,)*
                }
            }

            pub(crate) fn number_type(self) -> NumberType {
                match self {
                    Self::Bool => NumberType::Bool,
                    $(Self::$variant => <$type>::TYPE,)*
                }
            }

            /// Returns the size in bytes.
            pub fn size(self) -> usize {
                self.number_type().size()
            }

            /// Reads the value at the start of `bytes`, which must be long enough.
            pub(crate) fn read(self, bytes: &[u8]) -> Number {
                match self {
                    Self::Bool => (bytes[0] != 0).to_number(),
                    $(Self::$variant => {
                        <$type>::from_le_bytes(std::array::from_fn(|at| bytes[at])).to_number()
                    })*
                }
            }

            /// Writes the nearest value that the type holds to the start of `bytes`.
            pub fn write(self, value: Number, bytes: &mut [u8]) {
                match self {
                    Self::Bool => bytes[0] = bool::nearest(value).into(),
                    $(Self::$variant => bytes[..size_of::<$type>()]
                        .copy_from_slice(&<$type>::nearest(value).to_le_bytes()),)*
                }
            }
        }
    };
}

scalars! {
    Char "char" "char" u8,
    I8 "int8" "int8_t" i8,
    I16 "int16" "int16_t" i16,
    I32 "int32" "int32_t" i32,
    I64 "int64" "int64_t" i64,
    U8 "uint8" "uint8_t" u8,
    U16 "uint16" "uint16_t" u16,
    U32 "uint32" "uint32_t" u32,
    U64 "uint64" "uint64_t" u64,
    F32 "float32" "float" f32,
    F64 "float64" "double" f64,
}

impl Scalar {
    /// Returns whether the type can hold NaN.
    pub fn is_float(self) -> bool {
        matches!(self, Self::F32 | Self::F64)
    }
}
