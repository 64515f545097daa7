//! Emits the module `_start_here`, whose doc comment introduces the generated code.
//!
//! The root cannot carry that comment itself, because `include!` accepts no inner doc comment.

use proc_macro2::TokenStream;
use quote::quote;

use super::doc::Doc;
use super::example;
use super::options::RustOptions;
use super::root_names::{ModuleNames, REGISTRY};
use crate::common::CollectVec;
use crate::model::Model;

/// Emits the module. Its name starts with an underscore so that rustdoc lists it first.
pub fn module(model: &Model, options: &RustOptions, names: &ModuleNames) -> TokenStream {
    let ModuleNames { topics, services, firmwares, .. } = names;
    let with_commands =
        model.messages().filter(|message| message.commands.is_some() && !message.is_historic);
    let builders = with_commands
        .map(|message| format!("[`{0}::cmd`](mod@super::{0}::cmd)", message.module))
        .collect_vec();
    let mut doc = Doc::default().markdown("**Start here:** how to use these messages.").markdown(
        "Each message is a struct at this root, and a module of its name holds its enums. Fill one in \
         over `..Default::default()`, which leaves the other fields at \"no value\" where they have one.",
    );
    doc = doc.markdown(
        "`use uorbgen_runtime::prelude::*` brings [`uorbgen_runtime::Message`], with \
         `from_cdr`, `to_cdr`, `validate` and `translate`, and a builder's `build`.",
    );
    if !builders.is_empty() {
        let builders = builders.join(" or ");
        doc = doc.markdown(&format!(
            "To send a command, take its builder from {builders}: call `new`, set its params, and \
             call `build`."
        ));
    }
    if !model.bridge.topics.is_empty() {
        doc = doc.markdown(&format!(
            "[`{topics}`](mod@super::{topics}) has the names and settings for DDS and Zenoh."
        ));
    }
    if !model.bridge.services.is_empty() {
        doc =
            doc.markdown(&format!("[`{services}`](mod@super::{services}) has the ROS 2 services."));
    }
    if !model.firmwares.names.is_empty() {
        doc = doc.markdown(&format!(
            "[`{firmwares}`](mod@super::{firmwares}) finds out which firmware a vehicle has, and \
             `topic.on(firmware)` translates for it."
        ));
    }
    doc = doc.markdown(&format!(
        "[`{REGISTRY}`](static@super::{REGISTRY}) describes every message at run time, and links \
         all of their texts."
    ));
    doc = doc.markdown(
        "Descriptions are the definitions' own, unless a rule replaces one. Notes and warnings come \
         from rules. Those that uorbgen has built in for PX4 are model-labelled: a language model \
         wrote them from PX4's source, so they can be wrong.",
    );
    let example = example::section(model, options, names);
    quote!(#doc #example pub mod _start_here {})
}
