//! Defines the methods through which generated code builds descriptors and log rules.
//!
//! Generated code uses methods instead of struct literals, so that the structs can gain fields.

/// Defines hidden `const` setters, which consume and return the descriptor.
macro_rules! setters {
    ($($name:ident($($arg:ident: $type:ty),*) { $($field:ident = $value:expr),* })*) => {$(
        #[doc(hidden)]
        pub const fn $name(mut self, $($arg: $type),*) -> Self {
            $(self.$field = $value;)*
            self
        }
    )*};
}
