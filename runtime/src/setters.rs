//! The methods through which generated code builds its tables, so that those can gain members.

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
