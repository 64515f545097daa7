//! How far the flight has got, judging by the timestamps of its records.

/// A timestamp that leaps ahead by more than this many microseconds counts only if the next record
/// confirms it.
const LARGEST_STEP: u64 = 1_000_000;

/// The highest timestamp so far, apart from strays.
///
/// A stray is far ahead of the records on both sides of it. PX4 1.11, for one, logs a stored
/// mission with the time that it had before the last boot.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    now: u64,
    /// The last timestamp, if it is a leap.
    leap: Option<u64>,
}

impl Clock {
    /// Creates a clock that shows the start of a log.
    pub fn new(start: u64) -> Self {
        Self { now: start, leap: None }
    }

    /// Takes the timestamp of the next record.
    pub fn advance(&mut self, timestamp: u64) {
        if let Some(leap) = self.leap.take()
            && leap.saturating_sub(timestamp) <= LARGEST_STEP
        {
            self.now = leap;
        }
        match timestamp.saturating_sub(self.now) {
            step @ ..=LARGEST_STEP => self.now += step,
            _ => self.leap = Some(timestamp),
        }
    }

    /// Returns the time in microseconds. A leap of the last record is not included until it is
    /// confirmed.
    pub fn now(self) -> u64 {
        self.now
    }

    /// Returns the time at the end of the log, where no later record can contradict a leap.
    pub fn end(self) -> u64 {
        self.leap.unwrap_or(self.now)
    }
}
