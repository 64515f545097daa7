//! The only code that is instantiated for each route. It works on uORB bytes, so no test is generic.

use uorbgen_runtime::support::translate_strictly;
use uorbgen_runtime::{Message, TranslateFrom};

/// Translates the uORB bytes of one version.
pub type Translation = fn(&[u8]) -> Outcome;

/// The uORB bytes of the other version.
pub struct Outcome {
    /// From `translate`.
    pub translated: Vec<u8>,
    /// From `try_translate`, unless it refused.
    pub accepted: Option<Vec<u8>>,
    /// By the strict reading.
    pub strict: Vec<u8>,
}

pub(crate) fn run<S, T>(bytes: &[u8]) -> Outcome
where
    S: Message + TranslateFrom<T>,
    T: Message + TranslateFrom<S>,
{
    let Ok(source) = S::from_uorb(bytes) else { panic!("{} has another size", S::NAME) };
    let accepted = match source.try_translate::<T>() {
        Ok(target) => Some(encode(&target)),
        Err(_) => None,
    };
    let strict = encode(&translate_strictly::<S, T>(&source));
    Outcome { translated: encode(&source.translate::<T>()), accepted, strict }
}

fn encode<M: Message>(message: &M) -> Vec<u8> {
    let mut bytes = vec![0; M::UORB_SIZE];
    assert!(message.to_uorb(&mut bytes).is_ok());
    bytes
}
