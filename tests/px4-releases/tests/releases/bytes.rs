//! Sizes, hashes, formats and bytes against `expected.json`.

use byteorder::LittleEndian;
use serde::Serialize;
use serde_json::{Value, json};
use uorbgen_runtime::descriptor::MessageDescriptor;
use uorbgen_runtime::prelude::*;

use crate::{read_json, unhex};

/// A message's codecs, without its type.
struct Codec {
    descriptor: &'static MessageDescriptor,
    transcode: fn(&str, &[u8]) -> Encoded,
}

#[derive(Debug, PartialEq)]
struct Encoded {
    uorb: Vec<u8>,
    cdr: Vec<u8>,
    through_serde: Vec<u8>,
}

fn codec<M: Message + Serialize>() -> Codec {
    let transcode = |key: &str, bytes: &[u8]| {
        let message = if key == "uorb" { M::from_uorb(bytes) } else { M::from_cdr(bytes) }.unwrap();
        let (mut uorb, mut cdr) = (vec![0xaa; M::UORB_SIZE], vec![0xaa; M::CDR_SIZE_WITH_HEADER]);
        message.to_uorb(&mut uorb).and(message.to_cdr(&mut cdr)).unwrap();
        Encoded {
            uorb,
            cdr,
            through_serde: cdr_encoding::to_vec::<_, LittleEndian>(&message).unwrap(),
        }
    };
    Codec { descriptor: M::DESCRIPTOR, transcode }
}

fn check(codecs: Vec<Codec>, all_expected: Value, count: usize) {
    assert_eq!((codecs.len(), all_expected.as_object().unwrap().len()), (count, count));
    for Codec { descriptor: message, transcode } in codecs {
        let expected = &all_expected[message.name];
        let ours = json!([
            message.uorb_size,
            message.uorb_size_no_padding,
            message.cdr_size,
            message.hash,
            message.ulog_format
        ]);
        let theirs = ["uorb_size", "uorb_size_no_padding", "cdr_size", "hash", "ulog_format"]
            .map(|key| &expected[key]);
        assert_eq!(ours, json!(theirs), "{}", message.name);

        let cdr = unhex(&expected["cdr_le"]);
        let wanted =
            Encoded { uorb: unhex(&expected["uorb"]), through_serde: cdr[4..].to_vec(), cdr };
        for key in ["uorb", "cdr_le", "cdr_be"] {
            assert_eq!(
                transcode(key, &unhex(&expected[key])),
                wanted,
                "{} from {key}",
                message.name
            );
        }
    }
}

#[test]
fn main_branch() {
    check(each_of_main!(codec), read_json("px4/main/expected.json"), 280);
}

#[test]
fn release_1_16() {
    check(each_of_v1_16!(codec), read_json("px4/v1.16/expected.json"), 226);
}
