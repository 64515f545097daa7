//! Computes the hash by which PX4 identifies a layout: 32-bit FNV-1a over one line for each field.

use crate::model::MessageId;
use crate::resolve::declare::Declared;

const FNV_OFFSET_BASIS: u32 = 0x811c_9dc5;
const FNV_PRIME: u32 = 0x0100_0193;

/// Caches the lines of each message, so that they are built once however often it is nested.
pub struct Hashes(Vec<Vec<Lines>>);

/// A run of lines that ends at a nested field. The lines of the `nested` message are hashed next.
#[derive(Clone, Default)]
struct Lines {
    text: String,
    nested: Option<MessageId>,
}

impl Hashes {
    pub fn new(message_count: usize) -> Self {
        Self(vec![Vec::new(); message_count])
    }

    /// Returns the hash of a message. The messages nested in it must have been added before.
    pub fn add(&mut self, message: &Declared<'_>) -> u32 {
        for fields in message.fields.split_inclusive(|field| field.nested().is_some()) {
            let mut lines = Lines::default();
            for field in fields {
                lines.text.extend([&field.type_text(), " ", field.name, "\n"]);
                lines.nested = field.nested();
            }
            self.0[message.id.0].push(lines);
        }
        self.continued(FNV_OFFSET_BASIS, message.id)
    }

    fn continued(&self, mut hash: u32, id: MessageId) -> u32 {
        for Lines { text, nested } in &self.0[id.0] {
            for &byte in text.as_bytes() {
                hash = (hash ^ byte as u32).wrapping_mul(FNV_PRIME);
            }
            if let Some(nested) = *nested {
                hash = self.continued(hash, nested);
            }
        }
        hash
    }
}
