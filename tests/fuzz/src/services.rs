//! Splits the input at form feeds into services, each with its name on the first line.

#![no_main]

use uorbgen::internals::{File, run};

const DEFINITIONS: [(&str, &str); 2] = [
    ("Tank.msg", "uint64 timestamp\nuint8 level\n"),
    ("Heap.msg", "uint64 timestamp\nuint8[30000] bytes\n"),
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let services = input.split(|&byte| byte == b'\x0c').filter_map(|part| {
        let (name, text) = part.split_at(part.iter().position(|&byte| byte == b'\n')?);
        File::new(&format!("{}.srv", String::from_utf8_lossy(name)), &text[1..])
    });
    let definitions = DEFINITIONS.map(|(name, text)| File::new(name, text.as_bytes()).unwrap());
    run(&definitions, &services.collect::<Vec<_>>());
});
