//! What the programs share. Their inputs and results, errors too, pass through `black_box`.

#![no_std]

// Clippy reads the programs on the host, where `std` brings the panic handler.
#[cfg(not(target_os = "none"))]
extern crate std;

pub use core::hint::black_box;

pub mod px4 {
    uorbgen_runtime::include_messages!();
}

/// A string, enums and a flag set, which must all compile with defmt's derive.
#[cfg(feature = "defmt")]
pub mod logged {
    uorbgen_runtime::include_messages!("logged");
}

/// Makes a program of a function, whose arguments come from where the optimiser cannot see.
#[macro_export]
macro_rules! program {
    (|$($input:ident: $type:ty),*| $work:expr) => {
        #[unsafe(no_mangle)]
        extern "C" fn reset() -> ! {
            loop {
                $(let $input: $type = $crate::black_box(Default::default());)*
                $crate::black_box(&$work);
            }
        }
    };
}

#[cfg(target_os = "none")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
