//! The calls of a superloop that keeps no `Operation`: `update`, and the methods that give `update` more to do.

use embedded_hal_nb::serial::Write;

use super::base::Driver;
use super::polled::Polled;
use super::polled_sender::PolledWiring;
use super::timer::Instant;
use crate::buffer::Buffer;
use crate::call::{Flushing, Starting};
use crate::context::Start;
use crate::module::Module;
use crate::queue::{Queueable, send_queued};
use crate::units::{Error, Micros};

/// # Polled, with nothing to store
impl<M: Module<Wiring: PolledWiring<P>>, P: Write, B> Driver<M, Polled<P>, B> {
    /// Starts the module if need be, and then keeps the screen following the buffer. Call it each time round your loop.
    ///
    /// It returns `None` if the screen is up to date and nothing is queued, and otherwise how long you may sleep before the next call.
    /// Draw at any time: whatever stays in the buffer reaches the screen, however often the rest changes. After an
    /// error, call it again. It repeats a start that failed, with the modes that were set, until one succeeds.
    ///
    /// It abandons any operation. To send a command from the same loop, [`queue`](Self::queue) it.
    ///
    /// `clock` is read as for [`poll_with_clock`](Self::poll_with_clock).
    pub fn update(
        &mut self,
        clock: impl FnMut() -> Instant,
    ) -> Result<Option<Micros>, Error<P::Error>>
    where
        B: Buffer<M>,
    {
        if self.front.restores.begin_if_idle() {
            self.begin_restore();
        }
        if let Some(start) = self.front.due_start {
            drop(self.after_silence(Starting(start)));
        }
        if !self.front.is_following {
            drop(self.start_flush());
        }
        self.front.is_following = true;
        let mut flush = self.latest_operation(Flushing::new());
        match self.poll_with_clock(&mut flush, clock) {
            Ok(()) if self.front.restores.finish() => {
                self.begin_restore();
                Ok(Some(Micros::ZERO))
            }
            Ok(()) | Err(nb::Error::WouldBlock) => {
                let sound_delay = self.front.sender.timer.countdown;
                Ok(self.next_poll().or(self.front.queue.has_sound().then_some(sound_delay)))
            }
            Err(nb::Error::Other(error)) => {
                // A module that did not answer properly has to be started again, without clearing a screen that `resume` kept.
                if matches!(error, Error::Timeout | Error::Noise) && self.cx.starting.is_none() {
                    let start = if self.cx.screen.is_kept() { Start::CUT } else { Start::RESTORE };
                    self.front.due_start.get_or_insert(start);
                }
                self.front.is_following = false;
                Err(error)
            }
        }
    }

    /// Keeps a setting or a sound for [`update`](Self::update) to send, ahead of the buffer's changes.
    ///
    /// Commands are sent in order, once the module has started, and also before any operation. A setting takes the place of
    /// a waiting setting of the same kind, and `Sleep` waits for an `update` that leaves the screen up to date. A fifth
    /// command is refused with [`Error::QueueFull`]. Commands that keep coming take turns with the buffer's changes.
    ///
    /// While a note waits for room in the Parallax's speaker, `update` goes on with the settings and the buffer's changes.
    /// A note cannot pass text that is already in the port, so rewriting much of the screen can leave gaps in a quick melody.
    ///
    /// A font or a highlight applies at once to what you write in a buffer, until `start_init` or `start_resume` resets it.
    /// No text is sent while a font waits, so queue a font only when it changes.
    pub fn queue<C: Queueable<M>>(&mut self, command: C) -> Result<(), Error<P::Error>> {
        command.check(&self.cx.module)?;
        if command.queued().is_some_and(|queued| !self.front.queue.push(queued)) {
            return Err(Error::QueueFull);
        }
        command.apply(&mut self.cx.module);
        self.send_queued = Some(send_queued::<M, C>);
        Ok(())
    }

    /// Begins a `restore`, which [`update`](Self::update) carries out. The picture shows however often you ask.
    ///
    /// A request during that restore begins it anew, but only once. Further requests wait until the picture has been sent.
    /// They do not silence the line, so if the module may be powering up again by then, stop calling `update` until it has.
    ///
    /// After three restores in a row, `update` returns `None` once even if a request waits. Its next call takes that request.
    ///
    /// A queued sound that is half sent is lost.
    pub fn request_restore(&mut self) {
        if self.front.restores.request() {
            self.begin_restore();
        }
    }

    fn begin_restore(&mut self) {
        drop(self.after_silence(Starting(Start::RESTORE)));
    }
}
