//! A machine, a program and a model of PX4 on a simulated clock, with a link that loses and delays.

use std::collections::VecDeque;
use std::time::Duration;

use uorbgen_link::offboard::{Action, Config, Machine, Phase, Status, Step};
use uorbgen_runtime::command::CommandResult;

pub const TICK: Duration = Duration::from_millis(10);
const STATUS_PERIOD: Duration = Duration::from_millis(500);
/// PX4's `COM_OF_LOSS_T`.
const HEARTBEAT_TIMEOUT: Duration = Duration::from_secs(1);

/// One direction of a link, which keeps the order of packets as DDS and Zenoh do.
pub struct Channel<T> {
    pub loss: f64,
    pub longest_delay: Duration,
    random: fastrand::Rng,
    on_the_way: VecDeque<(Duration, T)>,
}

impl<T> Channel<T> {
    fn new(seed: u64) -> Self {
        let random = fastrand::Rng::with_seed(seed);
        Self { loss: 0.0, longest_delay: Duration::ZERO, random, on_the_way: VecDeque::new() }
    }

    fn send(&mut self, packet: T, now: Duration) {
        if self.random.f64() >= self.loss {
            self.on_the_way
                .push_back((now + self.longest_delay.mul_f64(self.random.f64()), packet));
        }
    }

    fn receive(&mut self, now: Duration) -> Option<T> {
        let has_arrived = self.on_the_way.front()?.0 <= now;
        has_arrived.then(|| self.on_the_way.pop_front()).flatten().map(|(_, packet)| packet)
    }
}

pub enum Report {
    Status(Status),
    Result(Step, CommandResult),
}

pub struct Simulation {
    pub machine: Machine,
    pub now: Duration,
    /// The vehicle's real state, which the machine learns only from statuses.
    pub vehicle: Status,
    pub refuses: Option<Step>,
    pub is_renewing: bool,
    pub up: Channel<Action>,
    pub down: Channel<Report>,
    /// Every action that the machine has asked for, with its time.
    pub sent: Vec<(Duration, Action)>,
    heartbeat_at: Option<Duration>,
    reported: (Duration, Status),
}

impl Simulation {
    pub fn new(config: impl Into<Config>, vehicle: Status, seed: u64) -> Self {
        Self {
            machine: Machine::new(config.into(), vehicle, Duration::ZERO, Duration::ZERO),
            now: Duration::ZERO,
            vehicle,
            refuses: None,
            is_renewing: true,
            up: Channel::new(2 * seed),
            down: Channel::new(2 * seed + 1),
            sent: Vec::new(),
            heartbeat_at: None,
            reported: (Duration::ZERO, vehicle),
        }
    }

    pub fn set_mode(&mut self, is_offboard: bool) {
        self.vehicle.is_offboard = is_offboard;
        self.vehicle.mode_began_us = self.now.as_micros() as u64 + 1;
    }

    pub fn run_for(&mut self, time: Duration) {
        let end = self.now + time;
        while self.now < end {
            self.tick();
        }
    }

    /// Runs until the machine leaves `phase`, and returns the next phase.
    pub fn run_through(&mut self, phase: Phase) -> Phase {
        let limit = self.now + Duration::from_secs(30);
        while self.machine.phase() == phase {
            assert!(self.now < limit, "it hangs in {phase:?}");
            self.tick();
        }
        self.machine.phase()
    }

    pub fn arm(&mut self) -> Phase {
        self.machine.arm(self.now);
        self.run_through(Phase::Arming)
    }

    pub fn times_of(&self, action: Action) -> Vec<Duration> {
        self.sent.iter().filter(|(_, sent)| *sent == action).map(|(at, _)| *at).collect()
    }

    fn tick(&mut self) {
        let now = self.now;
        while let Some(report) = self.down.receive(now) {
            match report {
                Report::Status(status) => self.machine.on_status(status, now),
                Report::Result(step, result) => self.machine.on_result(step, result, now),
            }
        }
        if self.is_renewing {
            self.machine.renew(now);
        }
        // Polling only at the deadline shows that the deadline misses nothing.
        while self.machine.next_deadline().is_some_and(|at| at <= now)
            && let Some(action) = self.machine.poll(now)
        {
            self.sent.push((now, action));
            self.up.send(action, now);
        }
        self.run_vehicle();
        self.now += TICK;
    }

    fn run_vehicle(&mut self) {
        let now = self.now;
        while let Some(action) = self.up.receive(now) {
            match action {
                Action::Announce | Action::Stream => self.heartbeat_at = Some(now),
                Action::Request(step) => {
                    let result = self.carry_out(step);
                    self.down.send(Report::Result(step, result), now);
                }
            }
        }
        if self.vehicle.is_armed && self.vehicle.is_offboard && !self.has_heartbeat() {
            self.vehicle.is_in_failsafe = true;
            self.set_mode(false);
        }
        if self.vehicle != self.reported.1 || now >= self.reported.0 + STATUS_PERIOD {
            self.reported = (now, self.vehicle);
            self.down.send(Report::Status(self.vehicle), now);
        }
    }

    fn carry_out(&mut self, step: Step) -> CommandResult {
        match step {
            _ if self.refuses == Some(step) => return CommandResult::TemporarilyRejected,
            Step::EnterMode if !self.has_heartbeat() => {
                return CommandResult::TemporarilyRejected;
            }
            Step::EnterMode if self.vehicle.is_offboard => {}
            Step::EnterMode => self.set_mode(true),
            Step::Arm => self.vehicle.is_armed = true,
        }
        CommandResult::Accepted
    }

    fn has_heartbeat(&self) -> bool {
        self.heartbeat_at.is_some_and(|at| self.now < at + HEARTBEAT_TIMEOUT)
    }
}
