//! A list whose items are also found by name.

use std::ops::Deref;
use std::sync::OnceLock;

use crate::common::{CollectVec, order};

/// Up to this length, a linear search costs less than sorting.
const SHORT: usize = 64;

pub trait Named {
    fn name(&self) -> &str;
}

/// A list that keeps its items in the order given, and builds an index by name when one is needed.
pub struct NamedList<T> {
    items: Vec<T>,
    /// The indices in the order of the names, once they are needed.
    sorted: OnceLock<Vec<usize>>,
}

impl<T: Named> NamedList<T> {
    /// The index of the first item with this name.
    pub fn position(&self, name: &str) -> Option<usize> {
        if self.len() <= SHORT {
            return self.iter().position(|item| item.name() == name);
        }
        self.sorted_from(name).first().copied().filter(|&index| self[index].name() == name)
    }

    pub fn named(&self, name: &str) -> Option<&T> {
        Some(&self[self.position(name)?])
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.iter().map(T::name)
    }

    /// The indices of the items whose names begin with `start`, in no fixed order.
    pub fn starting_with(&self, start: &str) -> &[usize] {
        let later = self.sorted_from(start);
        &later[..later.partition_point(|&index| self[index].name().starts_with(start))]
    }

    /// Returns the sorted indices of the items whose names are not less than `name`.
    fn sorted_from(&self, name: &str) -> &[usize] {
        let sorted = self.sorted.get_or_init(|| {
            order::sorted_indices(self.len(), &|a, b| self[a].name().cmp(self[b].name()))
        });
        &sorted[sorted.partition_point(|&index| self[index].name() < name)..]
    }
}

impl<T> Deref for NamedList<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> FromIterator<T> for NamedList<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self { items: items.into_iter().collect_vec(), sorted: OnceLock::new() }
    }
}

impl<T> IntoIterator for NamedList<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a NamedList<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}

/// Implements [`Named`] for types with a field `name`.
macro_rules! named {
    ($($type:ty),*) => {$(
        impl $crate::model::Named for $type {
            fn name(&self) -> &str {
                &self.name
            }
        }
    )*};
}
pub(crate) use named;
