//! The macro and the helper for generated services and for the messages of the firmware check.

use crate::FixedStr;

/// Implements a request or a reply from its DDS type name, hash, CDR size and fields.
#[doc(hidden)]
#[macro_export]
macro_rules! __service_part {
    ($name:ident, $type_name:literal, [$high:literal, $low:literal], $size:literal, $($field:ident),*) => {
        impl $crate::support::CdrValue for $name {
            const SHAPE: $crate::support::Shape =
                $crate::support::Shape::new(::core::stringify!($name), ::core::option::Option::None, $size);
            const BLANK: Self = Self { $($field: $crate::support::Field::ZEROED),* };

            #[inline]
            fn visit(&mut self, visitor: &mut impl $crate::support::FieldVisitor) {
                $(visitor.field(&mut self.$field, 0);)*
            }
        }

        impl $crate::bridge::ServicePart for $name {
            const DDS_TYPE_NAME: &'static str = $type_name;
            const TYPE_HASH: $crate::bridge::TypeHash = $crate::bridge::TypeHash::new($high, $low);
        }

        $crate::__ros_libraries!(service_part $name);
    };
}

/// Returns a topic's name as PX4 expects it in a request, with a `/` before it and a NUL after it.
/// Returns `None` if that does not fit in `N` bytes.
pub fn asked_name<const N: usize>(topic: &str) -> Option<FixedStr<N>> {
    let mut bytes = [0; N];
    let [slash, name @ .., _nul] = bytes.get_mut(..topic.len() + 2)? else { return None };
    *slash = b'/';
    name.copy_from_slice(topic.as_bytes());
    Some(FixedStr::from_array(bytes))
}
