//! The names of topics and services, put together as they are printed.

use core::fmt::{self, Write};

use super::MessageMetadata;

/// The name of a topic or a service on one kind of network.
///
/// It allocates nothing. Print it, call `to_string`, or compare it with a `str`.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub(super) path: Path<'a>,
    pub(super) style: Style,
}

/// The part that all names of one topic or service share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Path<'a> {
    pub namespace: &'a str,
    /// The name without namespace, instance or version, such as `fmu/out/vehicle_status`.
    pub base_name: &'static str,
    pub instance: Option<u8>,
}

#[derive(Clone, Copy)]
pub(super) enum Style {
    Dds { version: u32 },
    Ros { version: u32 },
    DdsRequest,
    DdsReply,
    ZenohKey { domain: u32, metadata: &'static MessageMetadata },
    ZenohPattern { domain: u32 },
}

impl fmt::Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let namespace = self.namespace.trim_matches('/');
        if !namespace.is_empty() {
            write!(f, "{namespace}/")?;
        }
        f.write_str(self.base_name)?;
        self.instance.map_or(Ok(()), |instance| write!(f, "{instance}"))
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = self.path;
        match self.style {
            Style::Dds { version: 0 } => write!(f, "rt/{path}"),
            Style::Dds { version } => write!(f, "rt/{path}_v{version}"),
            Style::Ros { version: 0 } => write!(f, "/{path}"),
            Style::Ros { version } => write!(f, "/{path}_v{version}"),
            Style::DdsRequest => write!(f, "rq/{path}Request"),
            Style::DdsReply => write!(f, "rr/{path}Reply"),
            Style::ZenohKey { domain, metadata } => {
                write!(f, "{domain}/{path}/{}/{}", metadata.type_name, metadata.type_hash)
            }
            Style::ZenohPattern { domain } => write!(f, "{domain}/{path}/*/*"),
        }
    }
}

impl fmt::Debug for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

impl PartialEq<str> for Name<'_> {
    fn eq(&self, text: &str) -> bool {
        let mut rest = Expected(text);
        write!(rest, "{self}").is_ok() && rest.0.is_empty()
    }
}

impl PartialEq<&str> for Name<'_> {
    fn eq(&self, text: &&str) -> bool {
        self == *text
    }
}

/// Compares the text that is written to it with the expected text, and fails at the first
/// difference.
struct Expected<'a>(&'a str);

impl Write for Expected<'_> {
    fn write_str(&mut self, part: &str) -> fmt::Result {
        self.0 = self.0.strip_prefix(part).ok_or(fmt::Error)?;
        Ok(())
    }
}
