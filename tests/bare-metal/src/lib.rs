//! The entry point that the programs share.
//!
//! Each program has one function that does its work, and a module of cases for that function. By
//! default only the function is linked, which shows how much flash it takes. With the feature
//! `cases`, the program runs its cases and prints each result.

#![no_std]

// On the host, `std` brings the panic handler and the output.
#[cfg(not(target_os = "none"))]
extern crate std;

#[cfg(feature = "cases")]
pub mod cases;

pub use core::hint::black_box;

/// Calls the function forever. Its arguments and its result, errors too, pass through `black_box`,
/// so the optimiser can leave out none of its code.
#[cfg(not(feature = "cases"))]
#[macro_export]
macro_rules! program {
    ($work:ident($($input:ident),*)) => {
        #[unsafe(no_mangle)]
        extern "C" fn reset() -> ! {
            loop {
                $(let $input = $crate::black_box(Default::default());)*
                $crate::black_box(&$work($($input),*));
            }
        }
    };
}

/// Runs the program's cases once. The host starts at `main`, and the Cortex-M4 at `reset`.
#[cfg(feature = "cases")]
#[macro_export]
macro_rules! program {
    ($work:ident($($input:ident),*)) => {
        #[cfg_attr(target_os = "none", unsafe(export_name = "reset"))]
        #[cfg_attr(not(target_os = "none"), unsafe(no_mangle))]
        extern "C" fn main() -> ! {
            $crate::cases::start(cases::run)
        }
    };
}

#[cfg(all(target_os = "none", not(feature = "cases")))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
