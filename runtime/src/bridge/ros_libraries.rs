//! Implements the message traits of other ROS libraries.
//!
//! The crate that holds the bindings declares both the features that turn these traits on and the
//! dependencies on the libraries. So the runtime is tied to no version of any of them.

/// Implements the traits of each library whose feature the calling crate has on.
#[doc(hidden)]
#[macro_export]
macro_rules! __ros_libraries {
    // Most crates declare none of these features.
    (message $name:ident) => {
        #[allow(unexpected_cfgs)]
        const _: () = {
            #[cfg(feature = "uorbgen-roslibrust")]
    $crate::__ros_libraries!(roslibrust $name);
            #[cfg(feature = "uorbgen-hiroz")]
    $crate::__ros_libraries!(hiroz $name);
        };
    };
    (service_part $name:ident) => {
        #[allow(unexpected_cfgs)]
        const _: () = {
            #[cfg(feature = "uorbgen-ros2-client")]
            impl ::ros2_client::Message for $name {}
        };
    };
    (roslibrust $name:ident) => {
        impl ::roslibrust_common::RosMessageType for $name {
            // PX4 has no ROS 1 type, and so no checksum or definition for one.
            const DESCRIPTION: ::roslibrust_common::MessageDescriptor =
                ::roslibrust_common::MessageDescriptor::new::<Self>(
                    ::core::concat!("px4_msgs/", ::core::stringify!($name)),
                    "",
                    "",
                    <Self as $crate::Message>::DDS_TYPE_NAME,
                    &const { <Self as $crate::Message>::TYPE_HASH.to_bytes() },
                );
        }
    };
    (hiroz $name:ident) => {
        impl ::hiroz::MessageTypeInfo for $name {
            fn type_name() -> &'static ::core::primitive::str {
                <Self as $crate::Message>::DDS_TYPE_NAME
            }

            fn type_hash() -> ::hiroz::TypeHash {
                ::hiroz::TypeHash::new(1, <Self as $crate::Message>::TYPE_HASH.to_bytes())
            }
        }

        impl ::hiroz::WithTypeInfo for $name {}

        impl ::hiroz::msg::ZMessage for $name {
            type Serdes = ::hiroz::msg::SerdeCdrSerdes<Self>;
        }
    };
}
