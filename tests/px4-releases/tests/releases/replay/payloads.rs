//! Each payload decodes to the values that rosbags read from it, is valid, and encodes again.

use std::collections::BTreeMap;

use serde_json::Value;

use super::bindings::{self, Bridged, Transcoded};
use super::fields::{Remarks, Scalar, scalars};
use super::{capture, samples};
use crate::{flatten, unhex};

const HEADER_SIZE: usize = 4;

#[test]
fn over_dds() {
    let counts = bindings::all().map(|bindings| {
        let (mut count, mut remarks) = (0, Remarks::default());
        for (name, topic) in capture(bindings.release, "dds") {
            for sample in samples(&topic) {
                replay(bindings.by_dds_name(&name), None, sample, &mut remarks);
                count += 1;
            }
        }
        remarks.assert_expected(bindings.release);
        count
    });
    assert_eq!(counts, [38, 109, 114, 126, 125]);
}

#[test]
fn over_zenoh() {
    let [.., v1_17, main] = bindings::all();
    let counts = [v1_17, main].map(|bindings| {
        let (mut count, mut remarks) = (0, Remarks::default());
        for (key, topic) in capture(bindings.release, "zenoh") {
            for sample in samples(&topic) {
                replay(bindings.by_zenoh_key(&key), Some(&key), sample, &mut remarks);
                count += 1;
            }
        }
        remarks.assert_expected(bindings.release);
        count
    });
    assert_eq!(counts, [57, 57]);
}

fn replay(bridged: &Bridged, key: Option<&str>, sample: &Value, remarks: &mut Remarks) {
    let (topic, payload) = (bridged.topic, unhex(&sample["payload"]));
    let Transcoded { decoded, cdr } = bridged.transcode.as_ref().unwrap()(key, &payload);
    let scalars = scalars(&decoded);
    assert_eq!(cdr, without_padding(&payload, &scalars), "{topic:?}");
    let values: BTreeMap<_, _> = scalars.into_iter().map(|own| (own.path, own.value)).collect();
    assert_eq!(values, flatten(sample["value"].clone()), "{topic:?}");
    remarks.add(&decoded);
}

/// The payload with zeros between its scalars and nothing after them. PX4 leaves old bytes there.
fn without_padding(payload: &[u8], scalars: &[Scalar]) -> Vec<u8> {
    let (header, body) = payload.split_at(HEADER_SIZE);
    let mut kept = Vec::new();
    for size in scalars.iter().map(|scalar| scalar.field.field_type.size()) {
        let start = kept.len().next_multiple_of(size);
        kept.resize(start, 0);
        kept.extend(&body[start..start + size]);
    }
    [header, &kept].concat()
}
