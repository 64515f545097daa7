//! Seeded property tests of the codecs, with cdr-encoding as the independent judge.

use byteorder::{BigEndian, LittleEndian};
use fastrand::Rng;
use generated_code::{hard, px4};
use serde::de::DeserializeOwned;
use serde::Serialize;
use uorbgen_runtime::descriptor::{FieldType, MessageDescriptor};
use uorbgen_runtime::prelude::*;

/// Any bits in every field, so NaN payloads and undeclared values too, and zero in the padding.
fn randomize(message: &MessageDescriptor, uorb: &mut [u8], random: &mut Rng) {
    for field in message.fields {
        let size = field.field_type.size();
        for element in
            uorb[field.uorb_offset..].chunks_mut(size).take(field.array_length.unwrap_or(1))
        {
            match field.field_type {
                FieldType::Message(nested) => randomize(nested, element, random),
                FieldType::Bool => element[0] = random.u8(..2),
                _ => random.fill(element),
            }
            if matches!(field.field_type, FieldType::F32 | FieldType::F64) && random.u8(..4) == 0 {
                element[size - 1] |= 0x7f;
                element[size - 2] |= if size == 4 { 0x80 } else { 0xf0 };
            }
        }
    }
}

fn uorb_of<M: Message>(message: &M) -> Vec<u8> {
    let mut bytes = vec![0xaa; M::UORB_SIZE];
    message.to_uorb(&mut bytes).unwrap();
    bytes
}

fn round_trips_are_exact<M: Message + Serialize + DeserializeOwned>() {
    let mut random = Rng::with_seed(M::HASH.into());
    for _ in 0..200 {
        let mut uorb = vec![0; M::UORB_SIZE];
        randomize(M::DESCRIPTOR, &mut uorb, &mut random);
        let message = M::from_uorb(&uorb).unwrap();
        assert_eq!(uorb_of(&message), uorb);

        let mut body = vec![0xaa; M::CDR_SIZE];
        message.to_cdr_body(&mut body).unwrap();
        assert_eq!(body, cdr_encoding::to_vec::<_, LittleEndian>(&message).unwrap());
        let big = cdr_encoding::to_vec::<_, BigEndian>(&message).unwrap();
        assert_eq!(uorb_of(&M::from_cdr_body(&big, ByteOrder::Big).unwrap()), uorb);
        assert_eq!(uorb_of(&M::from_cdr_body(&body, ByteOrder::Little).unwrap()), uorb);
        assert_eq!(uorb_of(&cdr_encoding::from_bytes::<M, LittleEndian>(&body).unwrap().0), uorb);
    }
}

fn any_bytes_give_a_message_or_an_error<M: Message>() {
    let mut random = Rng::with_seed(M::HASH.into());
    let mut decoded = 0;
    for length in (0..M::CDR_SIZE + M::UORB_SIZE + 8).flat_map(|length| [length; 3]) {
        let mut bytes = vec![0; length];
        random.fill(&mut bytes);
        bytes.iter_mut().take(2).for_each(|byte| *byte &= random.u8(..2));
        for result in
            [M::from_cdr(&bytes), M::from_cdr_body(&bytes, ByteOrder::Big), M::from_uorb(&bytes)]
        {
            decoded += usize::from(result.is_ok());
            let shown = result.map(|message| format!("{message:?} {:?}", message.validate()));
            assert!(shown.unwrap_or_else(|error| error.to_string()).starts_with(M::NAME));
        }
    }
    assert!(decoded >= 15, "only {decoded} payloads of {} decoded", M::NAME);
}

macro_rules! properties {
    ($($test:ident: $message:ty,)*) => {$(
        #[test]
        fn $test() {
            round_trips_are_exact::<$message>();
            any_bytes_give_a_message_or_an_error::<$message>();
        }
    )*};
}

properties! {
    battery: px4::BatteryStatus,
    command: px4::VehicleCommand,
    ack: px4::VehicleCommandAck,
    odometry: px4::VehicleOdometry,
    status: px4::VehicleStatus,
    nested_thrice: px4::PositionSetpointTriplet,
    nested_array: hard::Pack,
    long_arrays: hard::Filter,
    enums_and_flags: hard::Receiver,
    keywords: hard::Keywords,
}
