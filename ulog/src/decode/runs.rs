//! Copies stretches of bytes from a payload into a struct.

use std::ops::Range;

/// Bytes that are copied as they are.
pub struct Run {
    pub from: Range<usize>,
    pub to: usize,
}

/// Runs that are cut into chunks of a few fixed sizes, because such a copy compiles to one move and
/// not to a call of `memcpy`.
#[derive(Default)]
pub struct Runs {
    sixteens: Vec<Chunk>,
    fours: Vec<Chunk>,
    ones: Vec<Chunk>,
}

struct Chunk {
    from: u32,
    to: u32,
}

impl Runs {
    /// Cuts the runs into chunks. The last chunk of a run may overlap the one before it.
    pub fn new(runs: Vec<Run>) -> Self {
        let mut all = Self::default();
        for Run { from, to } in runs {
            let (size, chunks) = match from.len() {
                16.. => (16, &mut all.sixteens),
                4.. => (4, &mut all.fours),
                _ => (1, &mut all.ones),
            };
            let starts = (0..from.len()).step_by(size).map(|start| start.min(from.len() - size));
            // A format has at most 65,535 bytes.
            chunks.extend(
                starts.map(|at| Chunk { from: (from.start + at) as u32, to: (to + at) as u32 }),
            );
        }
        all
    }

    #[inline]
    pub fn copy(&self, payload: &[u8], uorb: &mut [u8]) {
        copy_chunks::<16>(&self.sixteens, payload, uorb);
        copy_chunks::<4>(&self.fours, payload, uorb);
        copy_chunks::<1>(&self.ones, payload, uorb);
    }
}

#[inline(always)]
fn copy_chunks<const SIZE: usize>(chunks: &[Chunk], payload: &[u8], uorb: &mut [u8]) {
    for chunk in chunks {
        let (from, to) = (chunk.from as usize, chunk.to as usize);
        uorb[to..to + SIZE].copy_from_slice(&payload[from..from + SIZE]);
    }
}
