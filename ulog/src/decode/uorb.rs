//! Converts between a message and the bytes of its uORB struct.

use uorbgen_runtime::Message;

#[inline]
pub fn from_uorb<M: Message>(bytes: &[u8]) -> M {
    M::from_uorb(&bytes[..M::UORB_SIZE_NO_PADDING]).expect("this is the message's own size")
}

pub fn to_uorb<M: Message>(message: &M) -> Vec<u8> {
    let mut bytes = vec![0; M::UORB_SIZE];
    message.to_uorb(&mut bytes).expect("this is the message's own size");
    bytes
}
