//! Turns the payload of a record into a message, as planned.
//!
//! A payload with the message's layout is decoded directly. `steps` reads the layout of an earlier
//! *version* through the generated translations, called *steps*. `by_name` rearranges any other
//! payload into the message's *uORB struct*, the bytes that the generated decoder reads. A field's
//! *marker* is its `@invalid` value.

mod by_name;
mod cached;
mod computed;
mod lost_value;
mod numbers;
mod released;
mod runs;
mod steps;
mod uorb;

use uorbgen_runtime::{Message, OnLoss};

pub use by_name::ByName;
pub use lost_value::LostValue;

use crate::container::Record;
use crate::plan::Planned;
use crate::{ChangeKind, Error, Method, Plan};
use uorb::{from_uorb, to_uorb};

/// Decodes one record. The result is always `Some`, so that the iterator can return it without
/// copying a large item.
pub type Decoder<T> = Box<dyn FnMut(&Record<'_>) -> Option<Result<T, Error>> + Send>;

pub fn decoder<M: Message, T>(
    planned: Planned<M>,
    on_loss: OnLoss,
    mut wrap: impl FnMut(M) -> T + Send + 'static,
) -> Result<Decoder<T>, Error> {
    let Planned { plan: Plan { topic, method, changes, .. }, transfers, earlier } = planned;
    if method == Method::Identical
        && changes.iter().all(|change| change.kind == ChangeKind::Uncertain)
    {
        return Ok(Box::new(move |record| Some(Ok(wrap(from_uorb(record.payload))))));
    }
    let incompatible = changes.into_iter().find(|change| change.kind == ChangeKind::Incompatible);
    if let (Some(change), Method::ByName, OnLoss::Refuse) = (incompatible, method, on_loss) {
        return Err(Error::Incompatible { topic, change });
    }
    let loss = move |LostValue { field, value }, offset| Error::Loss {
        topic: topic.clone(),
        field,
        value,
        offset,
    };
    if let Some(earlier) = earlier {
        let mut steps = steps::Steps::new(earlier, transfers, on_loss);
        return Ok(Box::new(move |record| match steps.read(record.payload) {
            Ok(message) => Some(Ok(wrap(message))),
            Err(lost) => Some(Err(loss(lost, record.offset))),
        }));
    }
    let mut by_name = ByName::new(to_uorb(&M::default()), transfers);
    Ok(Box::new(move |record| match by_name.rearrange(record.payload, on_loss) {
        Ok(uorb) => Some(Ok(wrap(from_uorb(uorb)))),
        Err(lost) => Some(Err(loss(lost, record.offset))),
    }))
}
