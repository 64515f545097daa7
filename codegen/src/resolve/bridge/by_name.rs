//! Indexes the model's messages by name, which is how topic lists and services refer to them.

use std::collections::HashMap;

use crate::model::{Message, Model};

pub type ByName<'a> = HashMap<&'a str, &'a Message>;

pub fn index(model: &Model) -> ByName<'_> {
    model.messages().map(|message| (message.name.as_str(), message)).collect()
}
