//! One reader or writer for all the names that a topic may have.

use super::interface::{Address, Participant, RawSample, Reader, Transport, Writer};
use crate::Error;

/// The addresses at which a vehicle may have a topic. A firmware from between two releases may use
/// the name from either release.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Addresses(Vec<Address>);

impl Addresses {
    pub fn reader(&self, transport: &mut dyn Transport) -> Result<Box<dyn Reader>, Error> {
        let each = self.0.iter().map(|address| transport.reader(address));
        Ok(Box::new(each.collect::<Result<Vec<_>, _>>()?))
    }

    pub fn writer(&self, transport: &mut dyn Transport) -> Result<Box<dyn Writer>, Error> {
        let each = self.0.iter().map(|address| transport.writer(address));
        Ok(Box::new(each.collect::<Result<Vec<_>, _>>()?))
    }

    /// Returns all the names as one text, for an error message.
    pub fn name(&self) -> String {
        self.0.iter().map(|address| address.name.as_str()).collect::<Vec<_>>().join(" or ")
    }

    /// Returns the number of samples to keep.
    pub fn depth(&self) -> usize {
        self.0.iter().map(|address| address.depth.into()).max().unwrap_or(1)
    }
}

/// Removes duplicates. A Zenoh key has no version, so several DDS names can map to one key.
impl FromIterator<Address> for Addresses {
    fn from_iter<I: IntoIterator<Item = Address>>(addresses: I) -> Self {
        let mut unique = Self::default();
        for address in addresses {
            if unique.0.iter().all(|known| known.name != address.name) {
                unique.0.push(address);
            }
        }
        unique
    }
}

impl Reader for Vec<Box<dyn Reader>> {
    fn take(&mut self) -> Option<RawSample> {
        self.iter_mut().find_map(|reader| reader.take())
    }
}

impl Writer for Vec<Box<dyn Writer>> {
    fn is_read_by(&self, vehicle: Option<Participant>) -> bool {
        self.iter().any(|writer| writer.is_read_by(vehicle))
    }

    fn write(&mut self, payload: &[u8]) -> Result<(), Error> {
        self.iter_mut().try_for_each(|writer| writer.write(payload))
    }
}
