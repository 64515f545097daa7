//! Turns parsed files and rules into the model. Every decision is made here.
//!
//! [`resolve`] runs a series of passes. Each takes the results of earlier passes and changes none
//! of them. The passes share these terms:
//!
//! - A *rule* comes from a user's TOML file or from the *preset*, our built-in rules for PX4.
//! - A user's rule is *stronger* than the preset's, and wins where both apply.
//! - A *misfit* is a reason why a rule cannot apply. The preset's misfits are not reported.
//! - A *marker* is the number that stands for "no value" in a field, such as NaN or -1.
//! - *Our* messages are the user's definitions, and *theirs* are those of another firmware.

mod assemble;
mod bridge;
mod checks;
mod commands;
mod declare;
mod description;
mod enums;
mod firmwares;
mod history;
mod layout;
mod logs;
mod meaning;
mod needs;
mod releases;
mod routes;
mod rule_text;
mod selection;
mod steps;
mod values;

pub use bridge::{BridgeInput, TopicList};
pub use declare::Parsed;
pub use firmwares::OtherFirmware;
pub use selection::{MessageFilter, Selection};

use crate::Diagnostics;
use crate::model::Model;
use crate::rules::Rules;

pub struct Resolved {
    /// The model, without the messages that have an error or depend on one that has.
    pub model: Model,
    pub selection: Selection,
}

pub fn resolve(
    files: Vec<Parsed<'_>>,
    rules: &Rules,
    bridge_input: &BridgeInput,
    filter: MessageFilter<'_>,
    others: Vec<OtherFirmware>,
    diagnostics: &mut Diagnostics,
) -> Resolved {
    let declarations = declare::all(files, diagnostics);
    let layouts = layout::all(&declarations, diagnostics);
    let mut enums = enums::Enums::new(&declarations, rules);
    let meanings = meaning::of_fields(&mut enums, diagnostics);
    let protocols = commands::all(&meanings, &mut enums, diagnostics);
    let parts = assemble::Parts::gather(layouts, meanings, protocols, enums.finish());

    let uses = assemble::uses(&declarations, &parts);
    let model = assemble::model(&declarations, parts, &uses);
    let steps = steps::all(&model, rules, diagnostics);
    let translations = routes::translations(&model, &steps, diagnostics);
    let model = model.with_steps(steps, translations);
    let model = bridge::with_bridge(model, bridge_input, filter.found, diagnostics);
    checks::limits(&model, diagnostics);
    checks::unmatched_rules(&declarations, &model, rules, diagnostics);
    let selection = selection::select(&declarations, &model, &uses, rules, filter, diagnostics);
    checks::release(&model, &selection, filter, diagnostics);
    let mut model = firmwares::with_firmwares(model, others, rules, &selection, diagnostics);
    firmwares::unmatched::report_history(&model, filter.found, rules, diagnostics);
    model.log_rules = logs::all(&model, rules, &selection, diagnostics);
    Resolved { model, selection }
}
