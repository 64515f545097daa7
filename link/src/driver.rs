//! The thread that runs a vehicle's session, and access to that session from other threads.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Wake, Waker};
use std::thread::{self, JoinHandle, Thread};
use std::time::{Duration, Instant};

use event_listener::Event;
use uorbgen_runtime::command::Ack;

use crate::session::{Id, Session};
use crate::{Bindings, Error, Options, Pending};

/// The longest time that the thread sleeps, and so the most by which a call overruns its timeout.
const TICK: Duration = Duration::from_millis(20);

/// A handle to the thread that runs a session. The thread ends when the last handle is dropped.
///
/// No code waits for the vehicle while it holds the session's lock, so no call holds up another.
#[derive(Clone)]
pub struct Driver(Arc<DriverThread>);

struct DriverThread {
    shared: Arc<Shared>,
    thread: Thread,
    join_handle: Option<JoinHandle<()>>,
    timeout: Duration,
}

#[derive(Default)]
struct Shared {
    /// The session, which is `None` while its transport is being opened.
    session: Mutex<Option<Result<Session, Error>>>,
    /// A kill holds this lock while it waits for the session, and all other calls pass through it
    /// first. A `Mutex` is not fair, so a thread that calls without a pause could starve the kill.
    priority: Mutex<()>,
    stepped: Event,
    is_closing: AtomicBool,
}

type SessionGuard<'a> = MutexGuard<'a, Option<Result<Session, Error>>>;

/// Keeps a topic, a command or a flight in the session, and releases it when dropped.
pub struct Registration {
    pub driver: Driver,
    pub id: Id,
}

impl Driver {
    pub fn start(bindings: Bindings, options: Options) -> Result<Self, Error> {
        let (shared, timeout) = (Arc::<Shared>::default(), options.timeout);
        let for_thread = Arc::clone(&shared);
        let join_handle = thread::Builder::new()
            .name("uorbgen-link".to_owned())
            .spawn(move || for_thread.run(bindings, options))
            .map_err(|error| Error::Transport(format!("cannot start a thread: {error}")))?;
        let thread = join_handle.thread().clone();
        Ok(Self(Arc::new(DriverThread { shared, thread, join_handle: Some(join_handle), timeout })))
    }

    /// Runs `action` on the session, and immediately sends whatever has become due.
    pub fn with<T>(
        &self,
        action: impl FnOnce(&mut Session) -> Result<T, Error>,
    ) -> Result<T, Error> {
        run_action(self.0.shared.lock(), action)
    }

    pub fn register(
        &self,
        action: impl FnOnce(&mut Session) -> Result<Id, Error>,
    ) -> Result<Registration, Error> {
        let id = self.with(action)?;
        Ok(self.registration(id))
    }

    /// Sends a kill, which waits only for calls that have already begun.
    pub fn kill(&self) -> Result<Registration, Error> {
        let id = run_action(self.0.shared.lock_with_priority(), Session::kill)?;
        Ok(self.registration(id))
    }

    fn registration(&self, id: Id) -> Registration {
        self.0.thread.unpark();
        Registration { driver: self.clone(), id }
    }

    /// Calls `check` after each step of the session, until `check` returns a result.
    pub async fn until<T>(
        &self,
        mut check: impl FnMut(&mut Session) -> Option<Result<T, Error>>,
    ) -> Result<T, Error> {
        loop {
            let stepped = self.0.shared.stepped.listen();
            let result = match &mut *self.0.shared.lock() {
                None => None,
                Some(Ok(session)) => check(session),
                Some(Err(error)) => Some(Err(error.clone())),
            };
            match result {
                Some(result) => return result,
                None => stepped.await,
            }
        }
    }

    /// Repeats `attempt` while its error is transient, up to the timeout in the options.
    pub async fn retry<T>(
        &self,
        mut attempt: impl FnMut(&mut Session) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (start, timeout) = (Instant::now(), self.0.timeout);
        self.until(move |session| match attempt(session) {
            Err(error) if error.is_transient() && start.elapsed() < timeout => None,
            result => Some(result),
        })
        .await
    }
}

fn run_action<T>(
    mut guard: SessionGuard<'_>,
    action: impl FnOnce(&mut Session) -> Result<T, Error>,
) -> Result<T, Error> {
    let session = guard.as_mut().ok_or(Error::Closed)?.as_mut().map_err(|error| error.clone())?;
    // The action must see a takeover that has arrived, even if the thread has not yet read it.
    session.receive();
    let result = action(session);
    session.transmit();
    result
}

/// Waits for the outcome of a command that has been registered.
pub fn outcome_of(command: Result<Registration, Error>) -> Pending<'static, Ack> {
    Pending::new(async move {
        let command = command?;
        command.driver.until(|session| session.commands.take_outcome(command.id)).await
    })
}

impl Shared {
    fn run(&self, bindings: Bindings, options: Options) {
        let _guard = ShutdownGuard(self);
        let waker = Waker::from(Arc::new(Unparker(thread::current())));
        let session = Session::open(bindings, options.clone(), waker.clone());
        *self.lock() = Some(session);
        while !self.is_closing.load(Ordering::Acquire) {
            let (idle, drop_queue, wants_new_transport) = match &mut *self.lock() {
                Some(Ok(session)) => (
                    session.step(),
                    session.take_drop_queue(),
                    session.connection.wants_new_transport(),
                ),
                _ => return,
            };
            self.stepped.notify(usize::MAX);
            let wakes_at = Instant::now() + idle.min(TICK);
            drop(drop_queue);
            if wants_new_transport {
                // Opening can block, so the lock is not held meanwhile.
                let opened = options.open_transport(waker.clone());
                if let Some(Ok(session)) = &mut *self.lock() {
                    session.replace_transport(opened);
                }
            }
            thread::park_timeout(wakes_at.saturating_duration_since(Instant::now()));
        }
    }

    fn lock(&self) -> SessionGuard<'_> {
        drop(self.priority.lock());
        self.session.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn lock_with_priority(&self) -> SessionGuard<'_> {
        let _priority = self.priority.lock();
        self.session.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Wakes every waiting call when the thread ends, even if a transport has panicked.
///
/// The guard also closes the transport on that thread, since Zenoh cannot be closed from some
/// executors.
struct ShutdownGuard<'a>(&'a Shared);

impl Drop for ShutdownGuard<'_> {
    fn drop(&mut self) {
        let mut session = self.0.lock();
        if !matches!(*session, Some(Err(_))) {
            *session = Some(Err(Error::Closed));
        }
        self.0.stepped.notify(usize::MAX);
    }
}

struct Unparker(Thread);

impl Wake for Unparker {
    fn wake(self: Arc<Self>) {
        self.0.unpark();
    }
}

impl Drop for DriverThread {
    fn drop(&mut self) {
        self.shared.is_closing.store(true, Ordering::Release);
        self.thread.unpark();
        // Closing sends the samples that are still queued, so wait for the thread. A transport that
        // is still opening has no samples, and waiting for it could take the whole timeout.
        let is_open = self.shared.lock().is_some();
        if let Some(join_handle) = self.join_handle.take().filter(|_| is_open) {
            _ = join_handle.join();
        }
    }
}

impl Drop for Registration {
    fn drop(&mut self) {
        if let Some(Ok(session)) = &mut *self.driver.0.shared.lock() {
            session.release(self.id);
        }
    }
}
