//! The side that runs commands and answers them.

use core::time::Duration;

use super::{Ack, Address, Cancel, CommandResult, Request};

/// How a [`Receiver`] tells a repeat from a new command with the same params.
///
/// The protocol has no sequence numbers, so only `confirmation` and time can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReceiverConfig {
    /// How long a result is kept for re-sends. It should outlast a sender's tries. 3 s by default.
    pub memory: Duration,
    /// How far apart the link may deliver two copies of one transmission. 50 ms by default.
    pub duplicate_window: Duration,
}

impl Default for ReceiverConfig {
    fn default() -> Self {
        Self { memory: Duration::from_secs(3), duplicate_window: Duration::from_millis(50) }
    }
}

/// What to do with a command that arrived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Disposition {
    /// Run it, and call [`Receiver::finish`] when it is done or refused.
    Run,
    /// Do not run it. Send this ack.
    Reply(Ack),
    /// It is meant for someone else.
    Ignore,
}

/// Runs one command at a time, and keeps the last `N` results to answer re-sends.
#[derive(Clone, Debug)]
pub struct Receiver<const N: usize = 8> {
    address: Address,
    config: ReceiverConfig,
    running: Option<Record>,
    finished: [Option<Record>; N],
}

/// A command and the latest answer to it.
#[derive(Clone, Copy, Debug)]
struct Record {
    request: Request,
    ack: Ack,
    answered_at: Duration,
    last_copy_at: Duration,
    /// A bit for each `confirmation` seen. The top bit stands for all that are higher.
    copies: u32,
}

impl Record {
    fn is_from_same_exchange(&self, request: &Request) -> bool {
        self.request.command.id == request.command.id
            && self.request.route.source() == request.route.source()
    }

    fn is_same_command(&self, request: &Request) -> bool {
        self.is_from_same_exchange(request) && self.request.command == request.command
    }

    fn note_copy(&mut self, request: &Request, now: Duration) -> Ack {
        self.copies |= copy_bit(request);
        self.last_copy_at = now;
        self.ack
    }

    /// A sender uses each `confirmation` once, so meeting one again means that it started over.
    fn is_repeated_by(&self, request: &Request, now: Duration, config: &ReceiverConfig) -> bool {
        let started_over = self.copies & copy_bit(request) & !(1 << 31) != 0
            && now.saturating_sub(self.last_copy_at) > config.duplicate_window;
        self.is_same_command(request)
            && now.saturating_sub(self.answered_at) <= config.memory
            && !started_over
    }
}

fn copy_bit(request: &Request) -> u32 {
    request.confirmation.map_or(0, |count| 1 << count.min(31))
}

impl<const N: usize> Receiver<N> {
    /// An idle receiver that answers to `address`.
    pub const fn new(address: Address, config: ReceiverConfig) -> Self {
        Self { address, config, running: None, finished: [None; N] }
    }

    /// The command that is running.
    pub fn running(&self) -> Option<&Request> {
        self.running.as_ref().map(|record| &record.request)
    }

    /// Takes a command that arrived.
    pub fn on_command(&mut self, request: impl Into<Request>, now: Duration) -> Disposition {
        let request = request.into();
        if !request.route.target().reaches(self.address) {
            return Disposition::Ignore;
        }
        let running = self.running.iter_mut().filter(|record| record.is_same_command(&request));
        let finished = self.finished.iter_mut().flatten();
        let repeated = finished.filter(|record| record.is_repeated_by(&request, now, &self.config));
        if let Some(record) = running.chain(repeated).next() {
            return Disposition::Reply(record.note_copy(&request, now));
        }

        let ack = Ack::new(request.command.id, CommandResult::InProgress, request.route.source());
        let record = Record {
            request,
            ack: ack.with_source(self.address),
            answered_at: now,
            last_copy_at: now,
            copies: copy_bit(&request),
        };
        if self.running.is_some() {
            return Disposition::Reply(self.settle(
                record,
                CommandResult::TemporarilyRejected,
                now,
            ));
        }
        self.running = Some(record);
        Disposition::Run
    }

    /// The ack that reports on the running command. `None` if none is running.
    ///
    /// Send one well within the sender's `progress_timeout`.
    pub fn progress(&mut self, percent: Option<u8>) -> Option<Ack> {
        let ack = &mut self.running.as_mut()?.ack;
        ack.progress = percent.map_or(Ack::UNKNOWN_PROGRESS, |percent| percent.min(100));
        Some(*ack)
    }

    /// Ends the running command and gives the ack to send. `None` if none is running.
    ///
    /// `InProgress` is no end, and acts as [`progress`](Self::progress) with no percentage.
    pub fn finish(&mut self, result: CommandResult, now: Duration) -> Option<Ack> {
        if result == CommandResult::InProgress {
            return self.progress(None);
        }
        let record = self.running.take()?;
        Some(self.settle(record, result, now))
    }

    /// Takes a cancel that arrived. If it returns an ack, stop the operation and send that.
    ///
    /// For an operation that cannot be stopped, do not call this, and go on reporting progress.
    pub fn on_cancel(&mut self, cancel: Cancel, now: Duration) -> Option<Ack> {
        let is_for_running = self.running()?.command.id == cancel.command
            && cancel.route.target().reaches(self.address);
        if is_for_running { self.finish(CommandResult::Cancelled, now) } else { None }
    }

    fn settle(&mut self, record: Record, result: CommandResult, now: Duration) -> Ack {
        let ack = Ack { result, progress: 0, ..record.ack };
        // Arm, disarm, arm is three commands, so only the latest with each id is kept.
        for slot in &mut self.finished {
            slot.take_if(|earlier| earlier.is_from_same_exchange(&record.request));
        }
        // After these two results the command comes again in its other form, and must then run.
        let asks_for_other_form =
            [CommandResult::CommandIntOnly, CommandResult::CommandLongOnly].contains(&result);
        let oldest = self.finished.iter_mut().min_by_key(|slot| slot.map(|old| old.answered_at));
        if let Some(slot) = oldest.filter(|_| !asks_for_other_form) {
            *slot = Some(Record { ack, answered_at: now, ..record });
        }
        ack
    }
}
