//! Adapters that pass CDR through rustdds as bytes. rustdds handles the CDR header itself, but our
//! codecs read and write payloads that include the header.

use std::convert::Infallible;

use rustdds::RepresentationIdentifier;
use rustdds::no_key::{Decode, DefaultDecoder, DeserializerAdapter, SerializerAdapter};

const HEADER_SIZE: usize = 4;

#[derive(Clone)]
pub struct Payloads;

impl SerializerAdapter<Vec<u8>> for Payloads {
    type Error = Infallible;

    fn output_encoding() -> RepresentationIdentifier {
        RepresentationIdentifier::CDR_LE
    }

    fn to_bytes(payload: &Vec<u8>) -> Result<bytes::Bytes, Infallible> {
        Ok(bytes::Bytes::copy_from_slice(&payload[HEADER_SIZE..]))
    }
}

impl DeserializerAdapter<Vec<u8>> for Payloads {
    type Error = Infallible;
    type Decoded = Vec<u8>;

    fn supported_encodings() -> &'static [RepresentationIdentifier] {
        &[RepresentationIdentifier::CDR_LE, RepresentationIdentifier::CDR_BE]
    }

    fn transform_decoded(payload: Vec<u8>) -> Vec<u8> {
        payload
    }
}

impl DefaultDecoder<Vec<u8>> for Payloads {
    type Decoder = Self;
    const DECODER: Self = Self;
}

impl Decode<'_, Vec<u8>> for Payloads {
    type Error = Infallible;

    fn decode_bytes(
        self,
        body: &[u8],
        encoding: RepresentationIdentifier,
    ) -> Result<Vec<u8>, Infallible> {
        Ok([&encoding.to_bytes()[..], &[0, 0], body].concat())
    }
}
