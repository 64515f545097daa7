//! Splits the input at form feeds into two versions of a message, rules, topics, a service, and
//! a second message.

#![no_main]

use uorbgen::internals::{File, run};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut parts = input.split(|&byte| byte == b'\x0c');
    let mut files = |names: &[&str]| -> Vec<File> {
        names.iter().filter_map(|name| File::new(name, parts.next()?)).collect()
    };
    let mut definitions = files(&["Tank.msg", "TankV0.msg"]);
    let others = files(&["rules.toml", "dds_topics.yaml", "Fill.srv"]);
    definitions.extend(files(&["Barrel.msg"]));
    run(&definitions, &others);
});
