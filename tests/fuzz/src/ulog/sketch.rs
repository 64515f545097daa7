//! Logs from text. In a real log, a change to a format spoils two sizes, and reading ends there.

use px4_bindings::REGISTRY;
use uorbgen_runtime::descriptor::{FieldType, MessageDescriptor};
use uorbgen_ulog::Log;

use crate::writer::Writer;

/// A sketch is formats, one a line, then a NUL and bytes to fill two records of the first with.
pub fn to_log(sketch: &[u8]) -> Option<Writer> {
    let (formats, filling) = sketch.split_at(sketch.iter().position(|&byte| byte == 0)?);
    let formats = str::from_utf8(formats).ok().filter(|text| text.len() < 60_000)?;
    let (topic, _) = formats.split_once(':')?;
    let log = formats.lines().fold(Writer::new(), |log, line| log.record(b'F', line.as_bytes()));
    let size = Log::new(&log.bytes[..]).ok()?.formats().get(topic).map_or(0, |own| own.size);
    let mut bytes = filling.iter().copied().cycle().skip(1);
    let mut payload = || Vec::from_iter(bytes.by_ref().take(size.min(65_533)));
    Some(log.announce(0, topic, 0).data(0, &payload()).sync().data(0, &payload()))
}

/// For each message a sketch, its log, and that log with data appended after a cut.
pub fn seeds() -> impl Iterator<Item = Vec<u8>> {
    REGISTRY.messages().flat_map(|message| {
        let sketch = format!("{}\0\0\0\0\0\0\x01\0", formats_of(message)).into_bytes();
        let log = to_log(&sketch).unwrap();
        let appended = log.clone().cut(3).append(0).record(b'R', &[0, 0]).sync();
        [sketch, log.bytes, appended.bytes]
    })
}

fn formats_of(message: &MessageDescriptor) -> String {
    let mut nested = Vec::from_iter(message.fields.iter().filter_map(|own| match own.field_type {
        FieldType::Message(nested) => Some(formats_of(nested)),
        _ => None,
    }));
    nested.dedup();
    let topic = message.topics[0].trim_end_matches("_v0");
    format!("{topic}:{}\n{}", message.ulog_format, nested.concat())
}
