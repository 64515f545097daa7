//! Collects an iterator into a `Vec` in a way that is cheap to compile.
//!
//! For each type of iterator, `collect` instantiates some fifteen functions that size the `Vec` in
//! advance. Every build script waits for the compiler to build them, and our lists are too short to
//! gain from it. A plain loop needs only the iterator's `next`.

pub trait CollectVec: Iterator + Sized {
    /// Does what `collect::<Vec<_>>()` does.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}
