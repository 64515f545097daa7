//! Splits the input at form feeds into a message, its version 0, rules, topics and a service.

#![no_main]

use uorbgen::internals::{File, run};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut parts = input.split(|&byte| byte == b'\x0c');
    let mut files = |names: &[&str]| -> Vec<File> {
        names.iter().filter_map(|name| File::new(name, parts.next()?)).collect()
    };
    let definitions = files(&["Tank.msg", "TankV0.msg"]);
    run(&definitions, &files(&["rules.toml", "dds_topics.yaml", "Fill.srv"]));
});
