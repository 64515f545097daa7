//! Generates the busiest topic of a log, which `px4-bindings` lacks.

fn main() -> Result<(), uorbgen::Error> {
    uorbgen::Generator::new().input("msg").build()
}
