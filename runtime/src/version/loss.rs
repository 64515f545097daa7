//! Finding the first value that a translation would lose or change.

use core::fmt;

use super::TranslateFrom;
use super::check::{self, LossCheck};
use crate::descriptor::FieldPath;
use crate::descriptor::outline::{Outline, Scalar};
use crate::wire;

/// A value that would not survive a translation, or would mean something else afterwards.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loss {
    /// The name of the first field that would be lost.
    pub field: &'static str,
    /// The full path of that field, through arrays and nested messages.
    pub path: FieldPath,
    /// The name of the version that cannot hold it.
    pub target: &'static str,
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} cannot hold the value of {}", self.target, self.path)
    }
}

impl core::error::Error for Loss {}

pub(crate) fn translate_exactly<S, T>(source: &S) -> Result<T, Loss>
where
    S: TranslateFrom<T>,
    T: TranslateFrom<S>,
{
    translate_keeping(source, &|_| true)
}

/// A function that takes the uORB offset of a scalar in the source, and returns whether that scalar
/// must survive the round trip.
pub(super) type MustReturn<'a> = &'a dyn Fn(usize) -> bool;

/// Translates `source`, unless a value would be lost.
///
/// The round trip finds values that are dropped or clamped, even by a user's own expression. The
/// generated checks find values that survive it but mean something else in the target.
pub(super) fn translate_keeping<S, T>(source: &S, must_return: MustReturn<'_>) -> Result<T, Loss>
where
    S: TranslateFrom<T>,
    T: TranslateFrom<S>,
{
    let target = T::translate_from(source);
    let (before, after) = (wire::uorb_bytes(source), wire::uorb_bytes(&S::translate_from(&target)));
    let (before, after) = (before.as_ref(), after.as_ref());
    match first_lost(
        Outline::of::<S>(),
        <T as TranslateFrom<S>>::CHECKS,
        before,
        after,
        &|scalar| must_return(scalar.offset),
    ) {
        Some(Scalar { field, offset }) => Err(Loss {
            field: field.name,
            path: FieldPath::new(Outline::of::<S>(), offset),
            target: T::NAME,
        }),
        None => Ok(target),
    }
}

/// Returns the first scalar that is lost. `before` and `after` are the source's uORB struct before
/// and after the round trip.
pub(super) fn first_lost(
    message: &Outline,
    checks: &[LossCheck],
    before: &[u8],
    after: &[u8],
    must_return: &dyn Fn(&Scalar) -> bool,
) -> Option<Scalar> {
    let Outline { fields, .. } = *message;
    let changed = |scalar: Scalar| {
        let is_lost = must_return(&scalar)
            && !scalar.read(before).same_as(scalar.read(after))
            && !check::tolerates(checks, fields, 0, &scalar, before, after);
        is_lost.then_some(scalar)
    };
    fields.find_map(0, &changed).or_else(|| check::first_refused(checks, fields, 0, before))
}
