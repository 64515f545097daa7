//! The names of the items that the generator adds to the root module, beside the messages.

use crate::common::names::Scope;
use crate::model::Model;

/// The name of the static that lists the descriptors of all messages.
pub const REGISTRY: &str = "REGISTRY";

/// The names of the modules that belong to no message. If a message's module has the usual name,
/// the module here gets another.
pub struct ModuleNames {
    pub topics: String,
    pub services: String,
    pub firmwares: String,
    pub forms: String,
}

impl ModuleNames {
    pub fn new(model: &Model) -> Self {
        let mut scope = Scope::reserving(model.messages().map(|message| message.module.as_str()));
        Self {
            topics: scope.claim("topics"),
            services: scope.claim("services"),
            firmwares: scope.claim("firmwares"),
            forms: scope.claim("firmware_forms"),
        }
    }
}
