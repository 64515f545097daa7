//! Declares the commands and options. The doc comments on them are the text of `--help`.

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};

use super::log::LogCommand;
use super::shared_arguments::{Format, SharedArguments};
use crate::load::FirmwareSource;
use crate::{Flavor, Generator};

const EXAMPLES: &str = "\
Examples:
  uorbgen                                            regenerate what ./uorbgen.toml lists
  uorbgen generate PX4-Autopilot/msg --out src/px4   write Rust
  uorbgen docs PX4-Autopilot/msg --out site/msg      write pages
  uorbgen check msg --deny-warnings                  lint definitions
  uorbgen check --since .@origin/main                lint what a branch has changed
  uorbgen diff .@origin/main .                       find breaking changes
  uorbgen match flight.ulg release/msg main/msg      find the definitions of a log
  uorbgen log csv flight.ulg --out csv               export a log

Any PATH may be PATH@REVISION, such as PX4-Autopilot@v1.16.0: that path as git has it at that revision.

Exit status: 0 fine; 1 errors in the input, stale output, a breaking change or no match;
2 wrong usage or I/O failure.";

/// Generates typed Rust and reference pages from PX4's .msg files.
///
/// Without a command, it regenerates what ./uorbgen.toml lists.
#[derive(Parser)]
#[command(name = "uorbgen", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Write nothing, and fail if the output is stale
    #[arg(long)]
    pub check: bool,
    #[command(flatten)]
    pub shared: SharedArguments,
}

impl Arguments {
    /// Parses the command line, and exits on wrong usage. That includes `uorbgen --check generate`,
    /// which would otherwise write files although the user asked only for a check.
    pub fn parse_checked() -> Self {
        let arguments = Self::parse();
        if arguments.check && arguments.command.is_some() {
            let message = "put `--check` after `generate` or `docs`, or give no command";
            Self::command().error(ErrorKind::ArgumentConflict, message).exit();
        }
        arguments
    }
}

#[derive(Args)]
pub struct Inputs {
    /// A .msg file, or a folder to search: a PX4 checkout, a ROS workspace or any other
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Take only these messages and what they depend on, and ignore faults in the rest
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    only: Vec<String>,
    /// Take only the messages that cross a bridge and what they need; --only adds to them
    #[arg(long)]
    bridged: bool,
    /// Take the bridged topics from this dds_topics.yaml, not the checkout's or the preset's
    #[arg(long, value_name = "FILE")]
    bridge: Option<PathBuf>,
    /// Also talk to this firmware, through the same types
    #[arg(long = "firmware", value_name = "NAME=PATH", value_parser = firmware)]
    firmwares: Vec<FirmwareSource>,
    #[command(flatten)]
    shared: SharedArguments,
}

fn firmware(argument: &str) -> Result<FirmwareSource, &'static str> {
    let parts = argument.split_once('=').filter(|(_, path)| !path.is_empty());
    let (name, path) =
        parts.ok_or("write a name and a path, as in `1.16=PX4-Autopilot@v1.16.0`")?;
    Ok(FirmwareSource { name: name.to_owned(), path: path.into() })
}

impl Inputs {
    pub fn has_paths(&self) -> bool {
        !self.paths.is_empty()
    }

    pub fn apply(self, mut generator: Generator) -> Generator {
        // A selection on the command line takes the place of the one in `uorbgen.toml`.
        if self.bridged || !self.only.is_empty() {
            generator.sources.only = None;
            generator = generator.bridged(self.bridged);
        }
        let generator = self.shared.apply(self.paths.into_iter().fold(generator, Generator::input));
        let generator = self.bridge.into_iter().fold(generator, Generator::bridge);
        let generator = self
            .firmwares
            .into_iter()
            .fold(generator, |all, other| all.firmware(other.name, other.path));
        if self.only.is_empty() { generator } else { generator.only(self.only) }
    }
}

#[derive(Args)]
pub struct SerdeArguments {
    /// Derive serde's traits, which needs the runtime's `serde` feature
    #[arg(long, group = "with_serde")]
    serde: bool,
    /// Derive them only under this feature of your crate
    #[arg(long, value_name = "NAME", group = "with_serde")]
    serde_feature: Option<String>,
    /// Make serde write "NaN", "inf" and "-inf", where JSON would have null
    #[arg(long, requires = "with_serde")]
    serde_non_finite_strings: bool,
}

impl SerdeArguments {
    pub fn apply(self, generator: Generator) -> Generator {
        let generator =
            generator.serde(self.serde).serde_non_finite_strings(self.serde_non_finite_strings);
        self.serde_feature.into_iter().fold(generator, Generator::serde_feature)
    }
}

#[derive(Args)]
pub struct CheckArguments {
    #[command(flatten)]
    pub inputs: Inputs,
    /// Leave out the warnings and lints that this earlier state has too, such as .@origin/main
    #[arg(long, value_name = "PATH")]
    pub since: Option<PathBuf>,
    /// Fail on warnings and lints too
    #[arg(long)]
    pub deny_warnings: bool,
    /// How to print the report
    #[arg(long, value_enum, default_value_t)]
    pub format: CheckFormat,
}

#[derive(Args)]
pub struct DiffArguments {
    /// The earlier folder or file
    pub old: PathBuf,
    /// The later folder or file
    pub new: PathBuf,
    /// Compare only these messages, with their versions, bridged topics and services
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub only: Vec<String>,
    /// How to print the report
    #[arg(long, value_enum, default_value_t)]
    pub format: DiffFormat,
    /// Fail on incompatible changes to unversioned messages too
    #[arg(long)]
    pub deny_unversioned: bool,
    #[command(flatten)]
    pub shared: SharedArguments,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write Rust: DIR/mod.rs and one file a message
    #[command(
        after_help = "Example:\n  uorbgen generate PX4-Autopilot/msg --out src/px4 --only VehicleCommand,VehicleStatus"
    )]
    Generate {
        #[command(flatten)]
        inputs: Inputs,
        /// The folder to write to
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        #[command(flatten)]
        serde: SerdeArguments,
        /// Write nothing, and fail if the output is stale
        #[arg(long)]
        check: bool,
    },
    /// Write one page a message and index.md
    #[command(
        after_help = "Example:\n  uorbgen docs PX4-Autopilot/msg --out docs/msg --flavor github"
    )]
    Docs {
        #[command(flatten)]
        inputs: Inputs,
        /// The folder to write to
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// The site that will show the pages
        #[arg(long, value_enum, default_value_t)]
        flavor: Flavor,
        /// Also write sidebar.mjs for a VitePress site to import; other flavors have none
        #[arg(long)]
        sidebar: bool,
        /// Link each page to this URL followed by the file's path below its input folder
        #[arg(long, value_name = "URL")]
        source_url: Option<String>,
        /// Write nothing, and fail if the output is stale
        #[arg(long)]
        check: bool,
    },
    /// Report errors, warnings and lints
    #[command(
        mut_arg("paths", |paths| paths.required(false)),
        after_help = "Without a PATH, it checks what ./uorbgen.toml lists, or else the path of --since as it is now.\n\n\
            Examples:\n  uorbgen check msg --format json\n  uorbgen check --since .@origin/main --deny-warnings"
    )]
    Check(CheckArguments),
    /// List what changed between two sets of definitions, and what it breaks
    #[command(
        after_help = "Examples:\n  uorbgen diff .@origin/main .\n  uorbgen diff .@v1.15.4 .@v1.16.0 --format markdown"
    )]
    Diff(DiffArguments),
    /// Find the definitions that a flight log was written with
    #[command(after_help = "Example:\n  uorbgen match flight.ulg release/msg main/msg")]
    Match {
        /// A .ulg file
        log: PathBuf,
        /// The sets of definitions to choose from
        #[arg(value_name = "PATH", required = true)]
        paths: Vec<PathBuf>,
        /// How to print the report
        #[arg(long, value_enum, default_value_t)]
        format: Format,
        #[command(flatten)]
        shared: SharedArguments,
    },
    /// Show a flight log, or export it as CSV or MCAP
    Log {
        #[command(subcommand)]
        command: LogCommand,
    },
    /// Print the resolved model as JSON
    #[command(after_help = "Example:\n  uorbgen inspect msg/versioned/VehicleStatus.msg")]
    Inspect {
        #[command(flatten)]
        inputs: Inputs,
    },
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum CheckFormat {
    #[default]
    Text,
    Json,
    /// Annotations for GitHub Actions
    Github,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum DiffFormat {
    #[default]
    Text,
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// A comment for a pull request, or release notes
    Markdown,
}
