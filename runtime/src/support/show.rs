//! `Debug` and `Display`, which for our small types are the same.

/// Implements both as one function.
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
