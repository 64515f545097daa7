//! Macros that define the structs through which other firmwares' messages are decoded and encoded.

/// Defines a struct of plain numbers from a message's name, its sizes and its fields.
#[doc(hidden)]
#[macro_export]
macro_rules! __layout {
    (
        $name:ident, $message:literal, $cdr_size:literal of $struct_size:literal bytes,
        $($field:ident: $type:ty),*
    ) => {
        #[derive(Clone, Copy)]
        pub struct $name { $(pub $field: $type),* }

        impl $crate::support::CdrValue for $name {
            const SHAPE: $crate::support::Shape =
                $crate::support::Shape::new($message, ::core::option::Option::None, $cdr_size);
            const BLANK: Self = Self { $($field: $crate::support::Field::ZEROED),* };

            #[inline(always)]
            fn visit(&mut self, visitor: &mut impl $crate::support::FieldVisitor) {
                $(visitor.field(&mut self.$field, 0);)*
            }
        }

        impl $crate::support::Layout for $name {
            const STRUCT_SIZE: usize = $struct_size;
        }
    };
}

/// Lets a struct from `layout!` be a field of another such struct.
#[doc(hidden)]
#[macro_export]
macro_rules! __nested_layout {
    ($name:ident) => {
        impl $crate::support::Field for $name {
            const ZEROED: Self = <Self as $crate::support::CdrValue>::BLANK;
            type Codec = $crate::support::NestedCdr;
        }

        impl ::core::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.write_str(::core::stringify!($name))
            }
        }
    };
}
