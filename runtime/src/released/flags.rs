//! The macro with which release `84c3aee` implements a flag set.

/// Implements a flag set as `flag_set!` does, for a struct that derives only `Clone` and `Copy`.
#[doc(hidden)]
#[macro_export]
macro_rules! __flags {
    ($name:ident($raw:ty) $($rest:tt)*) => {
        $crate::__flags_impls!($name($raw) $($rest)*);
        $crate::__by_value!($name($raw), from_bits, bits);
    };
}
