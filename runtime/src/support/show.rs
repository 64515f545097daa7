//! Implements `Debug` and `Display` for enums, flag sets and commands, which print the same in
//! both.

/// Implements `Debug` and `Display` by calling the function `$show`.
#[doc(hidden)]
#[macro_export]
macro_rules! __show {
    ($name:ident, $show:path) => {
        impl ::core::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $show(self, f)
            }
        }

        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $show(self, f)
            }
        }
    };
}
