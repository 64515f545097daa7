//! The records of some topics, as messages.

use std::fmt;
use std::fs::File;
use std::io::Read;

use uorbgen_runtime::Message;

use crate::Error;
use crate::container::Data;
use crate::decode::{Decoder, decoder};
use crate::plan::{Options, Planned};

/// The records of some topics, in the order of the log.
///
/// The iterator goes on after an error, except after [`Error::Io`] and damage that it cannot get
/// past. After the last record it reports whether the log was cut short, and then each instance
/// that the log did not have.
#[must_use = "nothing is read until this is iterated"]
pub struct Records<T, R = File> {
    data: Data<R>,
    options: Options,
    readers: Vec<Reader<T>>,
    /// The number of readers that have been checked for a missing instance at the end of the log.
    accounted: usize,
}

struct Reader<T> {
    topic: String,
    instance: u8,
    decode: Decoder<T>,
}

impl<T, R: Read> Records<T, R> {
    pub(crate) fn new(data: Data<R>, options: Options) -> Self {
        Self { data, options, readers: Vec::new(), accounted: 0 }
    }

    /// Adds an instance of a topic to those that are read from here on. If this fails, the other
    /// topics can still be read.
    ///
    /// `wrap` makes an item of each message. It is usually a variant of your own enum.
    pub fn add<M: Message>(
        &mut self,
        topic: &str,
        instance: u8,
        wrap: impl FnMut(M) -> T + Send + 'static,
    ) -> Result<(), Error> {
        let planned = Planned::new(topic, self.data.formats.get(topic)?, self.options)?;
        let decode = decoder(planned, self.options.on_loss, wrap)?;
        self.data.want(topic, instance, self.readers.len())?;
        self.readers.push(Reader { topic: topic.to_owned(), instance, decode });
        Ok(())
    }

    fn next_missing(&mut self) -> Option<Error> {
        self.readers[self.accounted..].iter().find_map(|reader| {
            self.accounted += 1;
            self.data.missing(&reader.topic, reader.instance)
        })
    }
}

impl<T, R: Read> Iterator for Records<T, R> {
    type Item = Result<T, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(record) = self.data.next_buffered() {
            return (self.readers[record.reader].decode)(&record);
        }
        match self.data.next_wanted() {
            Ok(Some(record)) => (self.readers[record.reader].decode)(&record),
            Ok(None) => self.next_missing().map(Err),
            Err(error) => Some(Err(error)),
        }
    }
}

impl<T, R> fmt::Debug for Records<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let topics: Vec<_> =
            self.readers.iter().map(|reader| (&reader.topic, reader.instance)).collect();
        f.debug_struct("Records").field("topics", &topics).finish_non_exhaustive()
    }
}
