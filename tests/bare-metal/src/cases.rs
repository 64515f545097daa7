//! Seeded inputs and printed results, which must be the same on the host and on the Cortex-M4.

use core::fmt::{self, Debug, Display};
#[cfg(not(target_os = "none"))]
use std::{println, process};

pub use fastrand::Rng;
#[cfg(target_os = "none")]
use semihosting::{println, process};
use uorbgen_runtime::prelude::*;

/// How many seeded inputs each kind of case gets.
pub const ROUNDS: usize = 200;

/// The payload of any message in these programs.
pub type Payload = heapless::Vec<u8, 256>;

/// Runs the cases with a fixed seed, and ends the process or the emulator.
pub fn start(run: fn(&mut Rng)) -> ! {
    #[cfg(target_os = "none")]
    enable_fpu();
    // The call stays opaque, so that no float instruction is moved in front of the line above.
    crate::black_box(run)(&mut Rng::with_seed(1));
    process::exit(0)
}

/// A Cortex-M4 starts with its FPU off, and faults on the first float instruction.
#[cfg(target_os = "none")]
fn enable_fpu() {
    const CPACR: *mut u32 = 0xE000_ED88 as *mut u32;
    const FULL_ACCESS_TO_CP10_AND_CP11: u32 = 0xF << 20;
    // SAFETY: Every Cortex-M4 has this register, and nothing else uses it.
    unsafe {
        CPACR.write_volatile(FULL_ACCESS_TO_CP10_AND_CP11);
        core::arch::asm!("dsb", "isb");
    }
}

/// Returns a number around `-limit..limit`, and now and then one that is hard to handle.
pub fn float(rng: &mut Rng, limit: f64) -> f64 {
    const HARD: [f64; 7] = [f64::NAN, f64::INFINITY, f64::MIN, -0.0, 1e-40, 1e-310, 3e9];
    match rng.u8(..8) {
        0 => HARD[usize::from(rng.u8(..7))],
        _ => (rng.f64() * 2.2 - 1.1) * limit,
    }
}

/// Returns CDR with a body of `size` bytes, in either byte order. A few payloads are cut short.
///
/// Most bytes are small, so that enums often get one of their members.
pub fn payload(rng: &mut Rng, size: usize) -> Payload {
    let mut bytes = Payload::from_iter([0, rng.u8(..2), 0, 0]);
    let largest = [1, 7, u8::MAX][usize::from(rng.u8(..3))];
    bytes.extend((0..size).map(|_| rng.u8(..=largest)));
    if rng.u8(..16) == 0 {
        bytes.truncate(usize::from(rng.u8(..8)));
    }
    bytes
}

/// Prints a message as its uORB struct, or else the error.
pub fn print_message(result: Result<impl Message, impl Debug>) {
    let mut buffer = [0; 256];
    print_bytes(result.map(|message| {
        let length = message.to_uorb(&mut buffer).expect("the buffer holds any of the messages");
        &buffer[..length]
    }));
}

/// Prints the bytes in hexadecimal, or else the error.
pub fn print_bytes(result: Result<&[u8], impl Debug>) {
    match result {
        Ok(bytes) => print_line(format_args!("bytes {}", Hex(bytes))),
        Err(error) => print_line(format_args!("error {error:?}")),
    }
}

/// Prints a line in one piece, since each write is a call to the emulator.
pub fn print_line(line: fmt::Arguments<'_>) {
    println!("{}", text::<1024>(line));
}

/// Returns the value as text, without an allocator.
pub fn text<const CAPACITY: usize>(value: impl Display) -> heapless::String<CAPACITY> {
    heapless::format!("{value}").expect("the text fits")
}

struct Hex<'a>(&'a [u8]);

impl Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}
