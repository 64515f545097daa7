//! The arguments that the `log` commands share with the other commands.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::Generator;

// These options are not `global`, because clap would then drop the values that stand before a
// command whenever the same option also follows it.
#[derive(Args)]
pub struct SharedArguments {
    /// Leave out the files and folders whose name or path matches
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
    /// Read rules from this file; a later file overrules an earlier one
    #[arg(long = "rules", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Leave out the bundled rules for PX4's own messages
    #[arg(long)]
    no_preset: bool,
}

impl SharedArguments {
    pub fn apply(&self, generator: Generator) -> Generator {
        let generator = self.exclude.iter().fold(generator, Generator::exclude);
        let generator = self.files.iter().fold(generator, Generator::rules);
        if self.no_preset { generator.preset(false) } else { generator }
    }
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}
