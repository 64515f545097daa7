//! What the `log` commands accept.

use std::path::PathBuf;

use clap::Subcommand;

use crate::cli::shared_arguments::{Format, SharedArguments};

#[derive(Subcommand)]
pub enum LogCommand {
    /// Show the firmware, topics, parameters, messages and dropouts
    #[command(after_help = "Example:\n  uorbgen log info flight.ulg --format json")]
    Info {
        /// A .ulg file
        log: PathBuf,
        /// How to print it
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Write one CSV file for each topic and instance, as pyulog's ulog2csv does
    #[command(
        after_help = "Example:\n  uorbgen log csv flight.ulg --out csv --topic battery_status --definitions PX4-Autopilot"
    )]
    Csv {
        /// A .ulg file
        log: PathBuf,
        /// The folder to write to
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// Write only this topic; give it again for more
        #[arg(long = "topic", value_name = "NAME", value_delimiter = ',')]
        topics: Vec<String>,
        /// Write the field names and meanings of these definitions, and members by name
        #[arg(long, value_name = "PATH")]
        definitions: Option<PathBuf>,
        #[command(flatten)]
        shared: SharedArguments,
    },
    /// Write ROS 2 messages and their schemas, for Foxglove, PlotJuggler and ros2 bag
    #[command(
        after_help = "Example:\n  uorbgen log mcap flight.ulg --out flight.mcap --definitions px4_msgs"
    )]
    Mcap {
        /// A .ulg file
        log: PathBuf,
        /// The file to write
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
        /// The definitions of the messages to write
        #[arg(long, value_name = "PATH")]
        definitions: PathBuf,
        /// Write only this topic; give it again for more
        #[arg(long = "topic", value_name = "NAME", value_delimiter = ',')]
        topics: Vec<String>,
        #[command(flatten)]
        shared: SharedArguments,
    },
}
