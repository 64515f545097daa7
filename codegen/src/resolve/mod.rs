//! From parsed files and rules to the model. Every decision is made here.

mod annotations;
mod bit_sets;
mod catalog;
mod command_ids;
mod commands;
mod declarations;
mod enums;
mod fields;
mod layout;
mod limits;
mod members;
mod methods;
mod nesting;
mod params;
mod precedence;
mod roles;
mod selection;
mod site;
mod steps;
mod type_names;
mod unmatched;

use std::sync::Arc;

pub use selection::select;
pub use steps::is_likely_rename;

use crate::Diagnostics;
use crate::model::{MessageId, Model};
use crate::parse::Definition;
use crate::rules::Rules;
use crate::source::SourceFile;

pub struct Parsed<'a> {
    pub file: &'a Arc<SourceFile>,
    pub definition: Definition<'a>,
}

/// The model is complete only if no error was reported.
pub fn resolve(files: Vec<Parsed<'_>>, rules: &Rules, diagnostics: &mut Diagnostics) -> Model {
    let entries = catalog::identify(files, diagnostics);
    let mut model = declarations::declare(&entries, diagnostics);
    let order = nesting::innermost_first(&model, diagnostics);
    layout::compute(&mut model, &order, diagnostics);

    let enums = enums::Enums::new(&model, &entries, rules);
    // A message's own fields go first, so that no other message can take its enums' names.
    for pass in [fields::Pass::OwnConstants, fields::Pass::ForeignConstants] {
        for (index, entry) in entries.iter().enumerate() {
            fields::describe(
                &mut model,
                MessageId(index),
                &entry.definition,
                pass,
                &enums,
                diagnostics,
            );
        }
    }
    for (index, entry) in entries.iter().enumerate() {
        let id = MessageId(index);
        model[id].commands = commands::find(&mut model, id, &entry.definition, &enums, diagnostics);
        model[id].ack = roles::of_ack(&model[id], rules, diagnostics);
        methods::name(&mut model[id]);
    }
    steps::plan_all(&mut model, &order, rules, diagnostics);
    limits::check(&model, diagnostics);
    unmatched::report(&model, &entries, rules, diagnostics);
    model
}
