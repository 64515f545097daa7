//! Constructors that create the descriptor of a param.

use crate::descriptor::{ParamDescriptor, ParamType, ParamUsage};

/// A param that a comment or a rule describes.
pub const fn named(name: &'static str, text: &'static str) -> ParamDescriptor {
    ParamDescriptor {
        name,
        usage: ParamUsage::Documented,
        param_type: ParamType::Float,
        text,
        note: None,
        is_ignored: false,
        is_required: false,
        unit: None,
        frame: None,
        range: None,
        invalid: None,
        enumeration: None,
        default: None,
        required_setter: None,
    }
}

/// A param that its comment calls unused.
pub const fn unused(name: &'static str, text: &'static str) -> ParamDescriptor {
    ParamDescriptor { usage: ParamUsage::Unused, ..named(name, text) }
}

/// A param of which nothing is known.
pub const fn undocumented(name: &'static str) -> ParamDescriptor {
    ParamDescriptor { usage: ParamUsage::Undocumented, ..named(name, "") }
}
