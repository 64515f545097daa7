//! Seeds that are not text. They are made from the bindings, so that they follow them.

use std::fs;
use std::path::Path;

/// Adds them to the corpus of this target. Call it before libFuzzer reads that.
pub fn seed(inputs: impl IntoIterator<Item = Vec<u8>>) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(env!("CARGO_BIN_NAME"));
    fs::create_dir_all(&folder).unwrap();
    for (index, input) in inputs.into_iter().enumerate() {
        fs::write(folder.join(format!("seed-{index}")), input).unwrap();
    }
}
