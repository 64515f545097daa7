//! The receiving side of the command protocol, which runs commands and answers them.

use core::cmp::Reverse;
use core::time::Duration;

use super::{Ack, Address, Cancel, CommandResult, Request, Slot};

/// MAVLink's `COMPONENT_ARM_DISARM`, whose first param is 0 to disarm.
const ARM_DISARM: u32 = 400;

/// How a [`Receiver`] tells a repeat from a new command with the same params.
///
/// The protocol has no sequence numbers, so the receiver can go only by `confirmation` and by time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReceiverConfig {
    /// How long a result is kept to answer re-sends. It should outlast all of a sender's tries. The
    /// default is 3 s.
    pub memory: Duration,
    /// The longest time between two copies of one transmission that the link has duplicated. The
    /// default is 50 ms.
    pub duplicate_window: Duration,
    /// What to do with a command that arrives again after another command has run. By default it
    /// runs again.
    pub overtaken: Overtaken,
}

/// How a [`Receiver`] treats a command that arrives again after another command has run.
///
/// Suppose that a reposition, a land and the same reposition arrive in that order. The last may be
/// a new command, or a re-send of the first because its ack was lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Overtaken {
    /// Treat it as a new command. A command can then run twice if its sender keeps several commands
    /// open, or if it is a `COMMAND_INT` and another sender's command ran between its copies.
    RunAgain,
    /// Treat it as a re-send. Nothing runs twice, but a new command can be acked and not run.
    ///
    /// With this setting, a late re-send of an arm command does not undo a kill. There are two
    /// exceptions. If one sender sends disarm, arm and disarm, the second disarm still runs. And a
    /// command that is passed to [`interrupt_for`](Receiver::interrupt_for) runs whenever it would
    /// run under `RunAgain`.
    AckAgain,
}

impl Default for ReceiverConfig {
    fn default() -> Self {
        Self {
            memory: Duration::from_secs(3),
            duplicate_window: Duration::from_millis(50),
            overtaken: Overtaken::RunAgain,
        }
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

/// A running command that was ended so that an urgent one can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interrupted {
    /// The command. Stop its operation.
    pub request: Request,
    /// The `CANCELLED` ack to send. It is `None` if both commands have the same id and sender,
    /// because the sender would then take the ack for the result of the urgent command.
    pub ack: Option<Ack>,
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
    /// One bit for each value of `confirmation` that has arrived. Bit 31 stands for 31 and above.
    copies: u32,
    /// Whether a later command has overtaken this one. Only `AckAgain` keeps such a record.
    is_overtaken: bool,
}

impl Record {
    fn is_from_same_exchange(&self, request: &Request) -> bool {
        self.request.command.id == request.command.id
            && self.request.route.source() == request.route.source()
    }

    fn is_same_command(&self, request: &Request) -> bool {
        self.is_from_same_exchange(request)
            && self.request.command == request.command
            && self.request.frame == request.frame
    }

    fn record_copy(&mut self, request: &Request, now: Duration) -> Ack {
        // A duplicate must not extend the duplicate window. Otherwise, of a fast stream of equal
        // commands, only the first would ever run.
        if self.copies & copy_bit(request) == 0 {
            self.last_copy_at = now;
        }
        self.copies |= copy_bit(request);
        self.ack
    }

    fn was_temporarily_rejected(&self) -> bool {
        self.ack.result == CommandResult::TemporarilyRejected
    }

    /// Returns whether `later` makes it unclear if a further copy of this command is a re-send.
    ///
    /// A command from another sender does not, provided that this one has a `confirmation` to tell
    /// by. Otherwise a companion computer's re-sent arm would undo a ground station's kill.
    fn is_overtaken_by(&self, later: &Request) -> bool {
        let is_same_sender = self.request.route.source() == later.route.source();
        !self.was_temporarily_rejected() && (is_same_sender || self.request.confirmation.is_none())
    }

    fn disarms(&self) -> bool {
        let command = &self.request.command;
        command.id == ARM_DISARM && command.params.get(Slot::Param1) == 0.0
    }

    /// Returns whether `request` is a re-send of this command. A sender uses each `confirmation`
    /// once, so a value that returns after the duplicate window starts a new command.
    fn is_repeated_by(&self, request: &Request, now: Duration, config: &ReceiverConfig) -> bool {
        let started_over = self.copies & copy_bit(request) & !(1 << 31) != 0
            && now.saturating_sub(self.last_copy_at) > config.duplicate_window;
        self.is_same_command(request) && self.is_remembered(now, config) && !started_over
    }

    fn is_remembered(&self, now: Duration, config: &ReceiverConfig) -> bool {
        now.saturating_sub(self.answered_at) <= config.memory
    }
}

fn copy_bit(request: &Request) -> u32 {
    request.confirmation.map_or(0, |count| 1 << count.min(31))
}

impl<const N: usize> Receiver<N> {
    /// Creates an idle receiver that answers to `address`.
    pub const fn new(address: Address, config: ReceiverConfig) -> Self {
        Self { address, config, running: None, finished: [None; N] }
    }

    /// The command that is running.
    pub fn running(&self) -> Option<&Request> {
        self.running.as_ref().map(|record| &record.request)
    }

    /// Handles a command that arrived, and returns what to do with it.
    pub fn on_command(&mut self, request: impl Into<Request>, now: Duration) -> Disposition {
        let request = request.into();
        if !request.route.target().reaches(self.address) {
            return Disposition::Ignore;
        }
        if let Some(record) = self.find_repeated(&request, now) {
            return Disposition::Reply(record.record_copy(&request, now));
        }

        let ack = Ack::new(request.command.id, CommandResult::InProgress, request.route.source());
        let record = Record {
            request,
            ack: ack.with_source(self.address),
            answered_at: now,
            last_copy_at: now,
            copies: copy_bit(&request),
            is_overtaken: false,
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

    /// Ends the running command for one that cannot wait, such as a kill.
    ///
    /// Call this just before [`on_command`](Self::on_command), which then says to run `urgent`. It
    /// does nothing if `urgent` is meant for someone else or is a repeat. Repeats are recognized as
    /// under [`Overtaken::RunAgain`], whatever the configuration.
    #[must_use]
    pub fn interrupt_for(&mut self, urgent: &Request, now: Duration) -> Option<Interrupted> {
        if !urgent.route.target().reaches(self.address) {
            return None;
        }
        let latest = self.running.map(|record| record.request);
        for slot in &mut self.finished {
            slot.take_if(|earlier| {
                let is_overtaken = earlier.is_overtaken
                    || latest.is_some_and(|latest| earlier.is_overtaken_by(&latest));
                earlier.is_same_command(urgent)
                    && (earlier.was_temporarily_rejected() || is_overtaken)
            });
        }
        if self.find_repeated(urgent, now).is_some() {
            return None;
        }
        let running = self.running?;
        let ack = self.finish(CommandResult::Cancelled, now);
        let ack = ack.filter(|_| !running.is_from_same_exchange(urgent));
        Some(Interrupted { request: running.request, ack })
    }

    /// Returns an ack that reports the progress of the running command, or `None` if no command is
    /// running.
    ///
    /// Send one well within the sender's `progress_timeout`.
    pub fn progress(&mut self, percent: Option<u8>) -> Option<Ack> {
        let ack = &mut self.running.as_mut()?.ack;
        ack.progress = percent.map_or(Ack::UNKNOWN_PROGRESS, |percent| percent.min(100));
        Some(*ack)
    }

    /// Ends the running command and returns the ack to send, or `None` if no command is running.
    ///
    /// The result `InProgress` does not end the command. It acts as [`progress`](Self::progress)
    /// with no percentage.
    pub fn finish(&mut self, result: CommandResult, now: Duration) -> Option<Ack> {
        if result == CommandResult::InProgress {
            return self.progress(None);
        }
        let record = self.running.take()?;
        if !result.is_refusal() {
            let runs_again = self.config.overtaken == Overtaken::RunAgain;
            for slot in &mut self.finished {
                slot.take_if(|earlier| {
                    earlier.is_overtaken |= earlier.is_overtaken_by(&record.request);
                    earlier.is_overtaken && runs_again
                });
            }
        }
        Some(self.settle(record, result, now))
    }

    /// Handles a cancel that arrived. If this returns an ack, stop the operation and send the ack.
    ///
    /// For an operation that cannot be stopped, do not call this, and go on reporting progress.
    pub fn on_cancel(&mut self, cancel: Cancel, now: Duration) -> Option<Ack> {
        let is_for_running = self.running()?.command.id == cancel.command
            && cancel.route.target().reaches(self.address);
        if is_for_running { self.finish(CommandResult::Cancelled, now) } else { None }
    }

    /// Returns the record of the command that `request` repeats, if there is one.
    fn find_repeated(&mut self, request: &Request, now: Duration) -> Option<&mut Record> {
        let runs_again = self.config.overtaken == Overtaken::RunAgain;
        let latest = self.running.map(|record| record.request).filter(|_| runs_again);
        let running = self.running.iter_mut().filter(|record| record.is_same_command(request));
        let finished = self.finished.iter_mut().flatten().filter(|record| {
            record.is_repeated_by(request, now, &self.config)
                && latest.is_none_or(|latest| !record.is_overtaken_by(&latest))
        });
        running.chain(finished).next()
    }

    fn settle(&mut self, record: Record, result: CommandResult, now: Duration) -> Ack {
        let ack = Ack { result, progress: 0, ..record.ack };
        self.supersede(&record.request);
        // After such a result the command comes again in its other form, and must then run.
        let asks_for_other_form = result.wanted_form().is_some();
        // This result invites the sender to try again later. A COMMAND_INT has no `confirmation`,
        // so that try would look like a re-send if the result were remembered.
        let invites_same_packet =
            result == CommandResult::TemporarilyRejected && record.request.confirmation.is_none();
        if !asks_for_other_form && !invites_same_packet {
            self.remember(Record { ack, answered_at: now, ..record }, now);
        }
        ack
    }

    /// Forgets the earlier commands that have the same id and sender as `later`.
    ///
    /// Arm, disarm and arm share one id, and are three commands that must all run. Only `AckAgain`
    /// keeps the earlier records, and even it forgets a disarm: running a disarm twice does less
    /// harm than acking a new one without running it.
    fn supersede(&mut self, later: &Request) {
        let keeps_earlier = self.config.overtaken == Overtaken::AckAgain;
        for slot in &mut self.finished {
            match slot {
                Some(earlier) if !earlier.is_from_same_exchange(later) => {}
                Some(earlier)
                    if keeps_earlier && !earlier.is_same_command(later) && !earlier.disarms() =>
                {
                    earlier.is_overtaken = true;
                }
                _ => *slot = None,
            }
        }
    }

    /// Stores a finished command. If no slot is free, an expired record is replaced, or else the
    /// oldest.
    ///
    /// If one id and sender have more than two records (enough for an arm and its kill), one of
    /// those is replaced before the oldest. Otherwise a stream of one command would push out all
    /// others.
    fn remember(&mut self, record: Record, now: Duration) {
        let keep_priority = |old: &Record| {
            let all = self.finished.iter().flatten();
            let count = all.filter(|other| other.is_from_same_exchange(&old.request)).count();
            (old.is_remembered(now, &self.config), Reverse(count.max(2)), old.answered_at)
        };
        if let Some(index) =
            (0..N).min_by_key(|&index| self.finished[index].as_ref().map(keep_priority))
        {
            self.finished[index] = Some(record);
        }
    }
}
