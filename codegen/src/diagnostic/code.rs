//! The stable codes of diagnostics.

use std::fmt;

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// A matter of style, which only a check reports.
    Lint,
    /// Output is made, perhaps with something left out.
    Warning,
    /// No output is made.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lint => "lint",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

macro_rules! codes {
    ($($severity:ident { $($variant:ident $name:literal $meaning:literal,)* })*) => {
        /// The kind of a diagnostic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $($(#[doc = $meaning] $variant,)*)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            /// The name in output and in rules files, such as `unknown-unit`.
            pub fn name(self) -> &'static str {
                match self {
                    $($(Self::$variant => $name,)*)*
                }
            }

            /// The severity unless a rule changes it.
            pub fn default_severity(self) -> Severity {
                match self {
                    $($(Self::$variant => Severity::$severity,)*)*
                }
            }
        }
    };
}

codes! {
    Error {
        NoInput "no-input" "A path holds no `.msg` file.",
        Unreadable "unreadable" "A definition or a folder below an input cannot be read.",
        FileSize "file-size" "A file is larger than 1 MiB.",
        NotText "not-text" "A file is not text.",
        MessageName "message-name" "A file name cannot name a message.",
        DuplicateMessage "duplicate-message" "Two different files define one message.",
        Syntax "syntax" "A line is neither a field nor a constant.",
        UnsupportedType "unsupported-type" "A type has no fixed size.",
        ArrayLength "array-length" "An array's length is not one positive number.",
        DefaultValue "default-value" "A field has a default value.",
        InvalidName "invalid-name" "A field or constant has a name that PX4 refuses.",
        DuplicateName "duplicate-name" "A name is declared twice in one message.",
        ConstantValue "constant-value" "A constant's type cannot hold its value.",
        MissingTimestamp "missing-timestamp" "A message has no `timestamp` field.",
        TimestampType "timestamp-type" "The `timestamp` field is not a scalar `uint64`.",
        UnknownType "unknown-type" "A type is neither built in nor among the inputs.",
        NestingCycle "nesting-cycle" "A message holds itself.",
        NestingDepth "nesting-depth" "Messages nest more than 32 deep.",
        MessageSize "message-size" "A message is larger than 65,535 bytes.",
        VersionMismatch "version-mismatch" "A version number contradicts a file name or another file.",
        UnknownMessage "unknown-message" "An option names a message or field that is not among the inputs.",
        InvalidSetting "invalid-setting" "A rules file, `uorbgen.toml` or a `dds_topics.yaml` that was asked for is malformed.",
        RuleUnmatched "rule-unmatched" "A rule names something that is not among the inputs.",
        RuleMisfit "rule-misfit" "A rule cannot apply to what it names.",
        NothingBridged "nothing-bridged" "`bridged` is on, and no topic is bridged.",
    }
    Warning {
        Px4Refuses "px4-refuses" "PX4's own build refuses or misreads a line that we read.",
        BridgeFile "bridge-file" "A checkout's `dds_topics.yaml` cannot be read, so there are no typed topics.",
        IdleExclude "idle-exclude" "A glob excludes nothing.",
        LegacyEncoding "legacy-encoding" "A file is not Unicode, and is read as Windows-1252.",
        TopicName "topic-name" "A word in a `TOPICS` line is no topic name.",
        AcronymTopic "acronym-topic" "PX4's scripts disagree on the default topic of this name.",
        ForeignPackage "foreign-package" "A type of another package is taken for a message among the inputs.",
        TagWithoutAt "tag-without-at" "A tag lacks its `@`.",
        UnknownTag "unknown-tag" "A tag is not one of `@enum`, `@range`, `@invalid` and `@frame`.",
        MalformedTag "malformed-tag" "A tag is incomplete, unreadable, repeated or out of place.",
        ReversedRange "reversed-range" "A range ends below its start.",
        InvalidValue "invalid-value" "A field's type cannot hold its `@invalid` value.",
        EmptyEnum "empty-enum" "An `@enum` matches no constant.",
        EnumOverflow "enum-overflow" "A field cannot hold a member of its enum.",
        EnumOrFlags "enum-or-flags" "An `@enum` field looks like a bit set.",
        DuplicateCommand "duplicate-command" "Two commands have one id.",
        CommandShape "command-shape" "A message that looks like a command or an ack lacks some support for them.",
        SameVersion "same-version" "A `NameVn` file has the version of `Name` and other fields.",
        LikelyRename "likely-rename" "A field or constant seems to have a new name in the next version.",
        RenumberedConstant "renumbered-constant" "A constant has another value in the next version.",
        ChangedMeaning "changed-meaning" "A translation would change what a value means: its unit, frame, range, type or marker.",
        TopicLeftOut "topic-left-out" "A topic or a service has no safe translation to one of the other firmwares.",
        StepLeftOut "step-left-out" "Two versions cannot be translated without a rule.",
    }
    Lint {
        RosName "ros-name" "ROS 2 refuses the name of a field or a constant.",
        UnknownUnit "unknown-unit" "A unit is not a known one.",
        MisplacedTag "misplaced-tag" "A tag stands in the text, where it has no effect.",
        ParamCount "param-count" "A command lists another number of params than the message has.",
        NotACommand "not-a-command" "Constants with the prefix of the commands are taken for something else.",
        DuplicateTopic "duplicate-topic" "A topic is claimed twice.",
        QueueLength "queue-length" "`ORB_QUEUE_LENGTH` is not a power of two up to 128.",
        DdsSize "dds-size" "A bridged message is too large for PX4's DDS bridge.",
        BridgeEntry "bridge-entry" "An entry of `dds_topics.yaml` is incomplete, or names nothing.",
        SkippedService "skipped-service" "A `.srv` file holds something other than messages among the inputs.",
        FormatLength "format-length" "A message's ULog format is too long for PX4's logger.",
        UnknownRelease "unknown-release" "Definitions without a `dds_topics.yaml` fit several releases, whose topics differ.",
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
