//! From parsed files and rules to the model. Every decision is made here.
//!
//! Each part takes what the parts before it returned, and changes none of it.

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
    /// Lacks the messages that an error has spoilt, and those that depend on them.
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
    model.log_rules = logs::all(&model, rules, &selection, diagnostics);
    Resolved { model, selection }
}
