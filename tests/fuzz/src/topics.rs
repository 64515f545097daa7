//! The input is a `dds_topics.yaml`, for two small messages.

#![no_main]

use uorbgen::internals::{File, run};

const DEFINITIONS: [(&str, &str); 2] = [
    ("Tank.msg", "uint32 MESSAGE_VERSION = 2\nuint64 timestamp\n# TOPICS tank tank1 self\n"),
    ("Heap.msg", "uint64 timestamp\nuint8[600] bytes\n"),
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let definitions = DEFINITIONS.map(|(name, text)| File::new(name, text.as_bytes()).unwrap());
    run(&definitions, File::new("dds_topics.yaml", input).as_slice());
});
