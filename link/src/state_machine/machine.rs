//! The rules of offboard control, with no I/O and no clock.

use std::time::Duration;

use uorbgen_runtime::command::CommandResult;

use super::{Config, End, Refusal};

/// PX4 enters the mode only while `OffboardControlMode` arrives as a heartbeat, and its manual asks
/// for one second of heartbeats first.
const WARM_UP: Duration = Duration::from_secs(1);
const REQUEST_INTERVAL: Duration = Duration::from_millis(500);
const SHORTEST_PERIOD: Duration = Duration::from_millis(1);

/// The fields of `VehicleStatus` that a [`Machine`] needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// Whether `arming_state` is armed.
    pub is_armed: bool,
    /// Whether `nav_state` is offboard.
    pub is_offboard: bool,
    /// The field `failsafe`.
    pub is_in_failsafe: bool,
    /// The field `nav_state_timestamp`, which reveals a change of mode even if the status that
    /// reported the change was lost.
    pub mode_began_us: u64,
}

/// A message that the caller of [`Machine::poll`] must send now.
///
/// This enum and [`Step`] are exhaustive on purpose, since no caller may ignore a variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Publish only `OffboardControlMode`, which is the heartbeat and does not move the vehicle.
    Announce,
    /// Publish `OffboardControlMode` and the latest setpoint.
    Stream,
    /// Send this command once, and pass its result to [`Machine::on_result`].
    Request(Step),
}

/// A command that a [`Machine`] asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Switch to offboard mode.
    EnterMode,
    /// Arm the vehicle.
    Arm,
}

/// The state of a [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// The vehicle is not yet in offboard mode.
    Entering,
    /// The vehicle is in offboard mode, and disarmed.
    Disarmed,
    /// The vehicle has been asked to arm.
    Arming,
    /// The vehicle was asked to arm and did not. The setpoints go on, and the program can ask
    /// again.
    ArmingFailed(Refusal),
    /// The vehicle is armed, and follows the setpoints.
    Armed,
    /// Nothing is sent any more.
    Ended(End),
}

/// One offboard flight, from entering the mode to its [`End`].
///
/// Pass in what arrives, with the time since any fixed instant. Call [`poll`](Self::poll) until it
/// returns `None` after every other call, and again at [`next_deadline`](Self::next_deadline).
///
/// The vehicle's status decides the phase. The result in an ack only says that a request has
/// arrived, or why it failed.
#[derive(Clone, Debug)]
pub struct Machine {
    config: Config,
    phase: Phase,
    status: Status,
    status_at: Duration,
    /// Whether a status has come since the start.
    has_new_status: bool,
    renewed_at: Duration,
    next_stream_at: Duration,
    request: Option<Request>,
    /// During a hand-over, the time until which the setpoint needs no renewal.
    hand_over_until: Option<Duration>,
}

/// A step that the vehicle has yet to carry out.
#[derive(Clone, Copy, Debug)]
struct Request {
    step: Step,
    /// The time of the next copy. There is none once the vehicle has accepted the request, since a
    /// further copy could undo a pilot's choice.
    next_at: Option<Duration>,
    gives_up_at: Duration,
    is_sent: bool,
    result: Option<CommandResult>,
}

impl Machine {
    /// Starts to enter the mode, on a vehicle whose latest `status` came at `status_at`.
    ///
    /// The machine asks for the mode only after a newer status has arrived, because someone may
    /// have taken the vehicle in the meantime.
    pub fn new(config: Config, status: Status, status_at: Duration, now: Duration) -> Self {
        let mut machine = Self {
            config,
            phase: Phase::Entering,
            status,
            status_at,
            has_new_status: false,
            renewed_at: now,
            next_stream_at: now,
            request: None,
            hand_over_until: None,
        };
        machine.ask(Step::EnterMode, now.saturating_add(WARM_UP));
        if status.is_armed && !config.may_start_armed {
            machine.end(End::AlreadyArmed);
        }
        machine
    }

    /// Returns the current phase.
    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// Notes that the program has given a setpoint. A setpoint that comes after the timeout does
    /// not restart the stream.
    pub fn renew(&mut self, now: Duration) {
        self.expire(now);
        self.renewed_at = now;
    }

    /// Asks the vehicle to arm, if it is disarmed in offboard mode and no hand-over has begun.
    pub fn arm(&mut self, now: Duration) {
        self.expire(now);
        if let (Phase::Disarmed | Phase::ArmingFailed(_), None) = (self.phase, self.hand_over_until)
        {
            self.phase = Phase::Arming;
            self.ask(Step::Arm, now);
        }
    }

    /// Stops asking the vehicle to arm. If the vehicle arms all the same, that counts as a
    /// takeover.
    pub fn cancel_arming(&mut self, now: Duration) {
        self.expire(now);
        if self.phase == Phase::Arming {
            self.give_up(now);
        }
    }

    /// Notes that the program is sending a command to take the stream's place, and cancels an
    /// arming.
    ///
    /// The stream goes on. Send each copy of the command only while
    /// [`is_handing_over`](Self::is_handing_over) returns `true`.
    pub fn begin_hand_over(&mut self, now: Duration) {
        self.cancel_arming(now);
        if !matches!(self.phase, Phase::Entering | Phase::Ended(_)) {
            self.hand_over_until = Some(now.saturating_add(self.config.command_timeout));
        }
    }

    /// Returns whether a hand-over has begun and the program still has the vehicle.
    pub fn is_handing_over(&mut self, now: Duration) -> bool {
        self.expire(now);
        self.hand_over_until.is_some()
    }

    /// Ends the flight as [`End::HandedOver`]. Call this when the vehicle has accepted the command.
    pub fn complete_hand_over(&mut self) {
        self.end(End::HandedOver);
    }

    /// Goes on with the flight. Call this when the command of the hand-over has failed, or the
    /// program no longer wants it.
    pub fn cancel_hand_over(&mut self, now: Duration) {
        if self.is_handing_over(now) {
            (self.hand_over_until, self.renewed_at) = (None, now);
        }
    }

    /// Ends the flight as [`End::Stopped`], unless it has already ended.
    pub fn stop(&mut self) {
        self.end(End::Stopped);
    }

    /// Processes a status that has arrived.
    pub fn on_status(&mut self, status: Status, now: Duration) {
        self.expire(now);
        let before = std::mem::replace(&mut self.status, status);
        (self.status_at, self.has_new_status) = (now, true);
        if let Some(end) = self.end_shown_by(before, status) {
            return self.end(end);
        }
        match self.phase {
            // A vehicle that was left in the mode still gets the warm-up, and the request.
            Phase::Entering if status.is_offboard && self.has_sent_request() => {
                self.settle(if status.is_armed { Phase::Armed } else { Phase::Disarmed }, now);
            }
            Phase::Arming if status.is_armed => self.settle(Phase::Armed, now),
            _ => {}
        }
    }

    /// Processes the result in an ack of one of the machine's requests.
    pub fn on_result(&mut self, step: Step, result: CommandResult, now: Duration) {
        self.expire(now);
        let open = self.request.as_mut().filter(|open| open.step == step && open.is_sent);
        let Some(request) = open else { return };
        request.result = Some(result);
        match (step, result) {
            (_, CommandResult::Accepted | CommandResult::InProgress) => request.next_at = None,
            // PX4 may not have seen the heartbeats yet, so the request is repeated.
            (Step::EnterMode, CommandResult::TemporarilyRejected) => {}
            _ => self.give_up(now),
        }
    }

    /// Returns the next message to send, if one is due.
    pub fn poll(&mut self, now: Duration) -> Option<Action> {
        self.expire(now);
        if let Phase::Ended(_) = self.phase {
            return None;
        }
        if self.next_stream_at <= now {
            // Keep a steady rate, but send no burst to make up for periods that were missed.
            let period = self.config.period.max(SHORTEST_PERIOD);
            let next = self.next_stream_at.saturating_add(period);
            self.next_stream_at = if next > now { next } else { now.saturating_add(period) };
            let is_entering = self.phase == Phase::Entering;
            return Some(if is_entering { Action::Announce } else { Action::Stream });
        }
        let is_due = self.next_request_at().is_some_and(|at| at <= now);
        let request = self.request.as_mut().filter(|_| is_due)?;
        (request.next_at, request.is_sent) = (Some(now.saturating_add(REQUEST_INTERVAL)), true);
        Some(Action::Request(request.step))
    }

    /// Returns the latest time at which to call [`poll`](Self::poll) again, or `None` once the
    /// flight has ended.
    pub fn next_deadline(&self) -> Option<Duration> {
        if let Phase::Ended(_) = self.phase {
            return None;
        }
        let deadline = match self.request {
            Some(request) => {
                self.next_request_at().unwrap_or(Duration::MAX).min(request.gives_up_at)
            }
            None => self.setpoint_expires_at(),
        };
        Some(deadline.min(self.next_stream_at).min(self.status_expires_at()))
    }

    fn end_shown_by(&self, before: Status, status: Status) -> Option<End> {
        let has_changed_mode = status.mode_began_us != before.mode_began_us;
        let has_lost_mode = match self.phase {
            // On the ground PX4 changes modes by itself, as when it first gets a position.
            Phase::Entering => status.is_armed && has_changed_mode && !status.is_offboard,
            _ => has_changed_mode || !status.is_offboard,
        };
        if before.is_armed && !status.is_armed {
            Some(End::Disarmed)
        } else if has_lost_mode && status.is_in_failsafe {
            Some(End::Failsafe)
        } else if has_lost_mode && self.hand_over_until.is_some() {
            Some(End::HandedOver)
        } else {
            let is_armed_by_another =
                status.is_armed && !before.is_armed && self.phase != Phase::Arming;
            (has_lost_mode || is_armed_by_another).then_some(End::TakenOver)
        }
    }

    fn expire(&mut self, now: Duration) {
        if let Some(request) = self.request.filter(|open| open.gives_up_at <= now) {
            self.give_up(request.gives_up_at);
        }
        if self.status_expires_at() <= now {
            self.end(End::NoStatus);
        } else if self.request.is_none() && self.setpoint_expires_at() <= now {
            self.end(End::NotRenewed);
        }
    }

    fn next_request_at(&self) -> Option<Duration> {
        self.request?.next_at.filter(|_| self.has_new_status)
    }

    fn status_expires_at(&self) -> Duration {
        self.status_at.saturating_add(self.config.status_timeout)
    }

    fn setpoint_expires_at(&self) -> Duration {
        let unrenewed = self.renewed_at.saturating_add(self.config.setpoint_timeout);
        unrenewed.max(self.hand_over_until.unwrap_or_default())
    }

    fn has_sent_request(&self) -> bool {
        self.request.is_some_and(|open| open.is_sent)
    }

    fn ask(&mut self, step: Step, at: Duration) {
        let gives_up_at = at.saturating_add(self.config.command_timeout);
        self.request =
            Some(Request { step, next_at: Some(at), gives_up_at, is_sent: false, result: None });
    }

    fn give_up(&mut self, now: Duration) {
        let Some(Request { step, result, .. }) = self.request else { return };
        match step {
            Step::EnterMode => self.end(End::NotEntered(Refusal { result })),
            Step::Arm => self.settle(Phase::ArmingFailed(Refusal { result }), now),
        }
    }

    /// Finishes a request. The program was waiting for it, so the setpoint's timeout starts anew.
    fn settle(&mut self, phase: Phase, now: Duration) {
        (self.phase, self.request) = (phase, None);
        self.renewed_at = self.renewed_at.max(now);
    }

    /// Ends the flight. If it has already ended, the first reason is kept.
    fn end(&mut self, end: End) {
        if !matches!(self.phase, Phase::Ended(_)) {
            (self.phase, self.request, self.hand_over_until) = (Phase::Ended(end), None, None);
        }
    }
}
