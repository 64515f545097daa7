//! The builder through which programs use the generator.

use std::path::PathBuf;

use crate::emit::rust::{Extra, RustOptions, Serde};
use crate::load::{Accepted, FirmwareSource, Loaded, Sources, load};
use crate::rules::Preset;
use crate::{Diagnostics, DocsOptions, Error, Output, build_script, emit};

/// Says what to read and how to generate.
///
/// End with [`build`](Self::build) in a build script. Elsewhere, [`rust`](Self::rust) and
/// [`docs`](Self::docs) return the files, and [`check`](Self::check) the diagnostics.
///
/// ```no_run
/// uorbgen::Generator::new()
///     .input("../PX4-Autopilot/msg")
///     .rules("px4-rules.toml")
///     .only(["VehicleCommand", "VehicleCommandAck"])
///     .derive("defmt::Format")
///     .build()?;
/// # Ok::<(), uorbgen::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Generator {
    pub(crate) sources: Sources,
    module: Option<String>,
    options: RustOptions,
}

impl Generator {
    /// A generator with no inputs, and with the PX4 preset on.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a `.msg` or `.srv` file, or a folder to search, such as a checkout or a ROS workspace.
    ///
    /// `PATH@REVISION`, such as `PX4-Autopilot@v1.16.0`, reads the path as it was at that revision
    /// of its git repository, and leaves the work tree alone. This works for [`rules`](Self::rules)
    /// and [`bridge`](Self::bridge) too. A path that exists under its full name is never split.
    pub fn input(mut self, path: impl Into<PathBuf>) -> Self {
        self.sources.inputs.push(path.into());
        self
    }

    /// Leaves out the files and folders that a glob matches, unread.
    ///
    /// A glob without a `/` matches a name at any depth, as `weather_msgs` or `Debug*` do. One with
    /// a `/` matches a path from its input folder or from the working directory.
    pub fn exclude(mut self, glob: impl Into<String>) -> Self {
        self.sources.excluded.push(glob.into());
        self
    }

    /// Adds a rules file. It overrules the preset and the files added before it.
    pub fn rules(mut self, path: impl Into<PathBuf>) -> Self {
        self.sources.rules.push(path.into());
        self
    }

    /// Takes the bridged topics from this `dds_topics.yaml`.
    ///
    /// Without it they come from the checkout that the inputs are in, or else from the preset.
    pub fn bridge(mut self, path: impl Into<PathBuf>) -> Self {
        self.sources.bridge = Some(path.into());
        self
    }

    /// Turns the bundled rules for PX4's own messages on or off.
    pub fn preset(mut self, enabled: bool) -> Self {
        self.sources.preset = if enabled { Preset::On } else { Preset::Off };
        self
    }

    /// Generates just these messages and what they depend on: the messages that they hold, those
    /// whose enums they use, and their later versions. Faults in any other file are ignored.
    pub fn only(mut self, messages: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.sources.only.get_or_insert_default().extend(messages.into_iter().map(Into::into));
        self
    }

    /// Generates just the messages that cross a bridge: those of the bridged topics, the services
    /// and the firmware check, with their earlier versions and what they depend on.
    ///
    /// [`only`](Self::only) adds to these. Faults in any other file are ignored.
    pub fn bridged(mut self, enabled: bool) -> Self {
        self.sources.is_bridged = enabled;
        self
    }

    /// Names another firmware that the program talks to, by a folder or by `PATH@REVISION`.
    ///
    /// The types stay those of the inputs. The generated module `firmwares` gets a constant for it,
    /// such as `V1_16` for `1.16`, and `topic.on(firmware)` translates to and from its messages. A
    /// topic that has no safe translation is a warning here, and an error from `on`.
    pub fn firmware(mut self, name: impl Into<String>, path: impl Into<PathBuf>) -> Self {
        self.sources.firmwares.push(FirmwareSource { name: name.into(), path: path.into() });
        self
    }

    /// Derives serde's traits, in a form that matches CDR.
    ///
    /// This needs the `serde` feature of `uorbgen-runtime`.
    pub fn serde(mut self, enabled: bool) -> Self {
        self.options.serde = if enabled { Serde::Always } else { Serde::Never };
        self
    }

    /// Like [`serde`](Self::serde), but only when your crate is built with this feature.
    pub fn serde_feature(mut self, feature: impl Into<String>) -> Self {
        self.options.serde = Serde::Feature(feature.into());
        self
    }

    /// Makes serde write NaN and the infinities as `"NaN"`, `"inf"` and `"-inf"` in formats for
    /// people to read. It needs [`serde`](Self::serde) or [`serde_feature`](Self::serde_feature).
    ///
    /// Otherwise serde_json writes all three as `null`, which comes back as NaN. The strings are
    /// read with or without this, but not by RON or serde-json-core. Binary formats are unchanged.
    pub fn serde_non_finite_strings(mut self, enabled: bool) -> Self {
        self.options.writes_non_finite_strings = enabled;
        self
    }

    /// Derives a trait, given by its path, for every message, enum and flag set that lacks it.
    ///
    /// `defmt::Format` needs the `defmt` feature of `uorbgen-runtime`.
    pub fn derive(mut self, path: impl Into<String>) -> Self {
        self.options.derives.push(Extra { target: None, code: path.into() });
        self
    }

    /// Derives a trait for one message, and for the enums and flag sets that it declares.
    pub fn derive_for(mut self, message: impl Into<String>, path: impl Into<String>) -> Self {
        self.options.derives.push(Extra { target: Some(message.into()), code: path.into() });
        self
    }

    /// Puts an attribute such as `#[must_use]` on every message struct.
    pub fn attribute(mut self, attribute: impl Into<String>) -> Self {
        self.options.attributes.push(Extra { target: None, code: attribute.into() });
        self
    }

    /// Puts an attribute on the struct `Message`, or on the field `Message.field`.
    pub fn attribute_for(
        mut self,
        target: impl Into<String>,
        attribute: impl Into<String>,
    ) -> Self {
        self.options.attributes.push(Extra { target: Some(target.into()), code: attribute.into() });
        self
    }

    /// Turns the formatting of Rust on or off. It is on, since go-to-definition lands there.
    pub fn format(mut self, enabled: bool) -> Self {
        self.options.is_unformatted = !enabled;
        self
    }

    /// Names this output, so that one build script can [`build`](Self::build) several.
    ///
    /// Pass the same name to `include_messages!`.
    pub fn module(mut self, name: impl Into<String>) -> Self {
        self.module = Some(name.into());
        self
    }

    /// Writes Rust to `OUT_DIR`, tells Cargo what to watch, and passes warnings on to it.
    ///
    /// Each further call in one build script needs a [`module`](Self::module) of its own.
    pub fn build(&self) -> Result<(), Error> {
        build_script::run(&self.sources, self.module.as_deref(), |loaded| self.rust_of(loaded))
    }

    /// Generates `mod.rs` and one file for each message, without writing them.
    pub fn rust(&self) -> Result<Output, Error> {
        self.rust_of(load(&self.sources)?)
    }

    /// Generates `index.md` and one page for each message, without writing them.
    ///
    /// Every file is Markdown, unless you ask for the [`sidebar`](DocsOptions::sidebar).
    pub fn docs(&self, options: &DocsOptions) -> Result<Output, Error> {
        let Accepted { model, warnings } = load(&self.sources)?.accept()?;
        let files = emit::docs::pages(&model, options);
        Ok(Output::new(files, warnings).with_extra_file(emit::docs::SIDEBAR_FILE))
    }

    /// Finds all errors, warnings and lints. It fails only if a given path cannot be read.
    ///
    /// Under [`only`](Self::only) it also checks the earlier versions of those messages, since a
    /// change to a message can spoil the translation from them.
    pub fn check(&self) -> Result<Diagnostics, Error> {
        Ok(load(&self.sources_to_check())?.diagnostics)
    }

    pub(crate) fn sources_to_check(&self) -> Sources {
        Sources { takes_earlier_versions: true, ..self.sources.clone() }
    }

    fn rust_of(&self, mut loaded: Loaded) -> Result<Output, Error> {
        // The options are checked only without errors, since an error may have kept a message that
        // an option names out of the model.
        if !loaded.diagnostics.has_errors() {
            self.options.check(&loaded.resolved.model, &mut loaded.diagnostics)?;
        }
        let Accepted { model, warnings } = loaded.accept()?;
        Ok(Output::new(emit::rust::files(&model, &self.options)?, warnings))
    }
}
