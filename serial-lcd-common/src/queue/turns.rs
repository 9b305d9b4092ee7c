//! How a command gets into a polled driver's queue, and gets its turn in whatever call is under way.

use super::{Queue, Queued};
use crate::call::Task;
use crate::context::{Context, Step};
use crate::module::{Command, Module, Next};
use crate::proceed;
use crate::units::Micros;

/// A command that a `PolledLcd`'s `queue` can keep for `update` to send.
///
/// These are the settings, the sounds, the Parallax's `DefineGlyph` and the SGD-A's `Sleep`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be queued on this module",
    note = "if it is a `Result`, add `?`: a command's `new` checks its arguments",
    note = "only settings, sounds, `DefineGlyph` and `Sleep` can be: draw in the buffer, or use `start_send`"
)]
pub trait Queueable<M>: Command<M, Output = ()> {
    /// Takes a step of sending a queued command. The one function serves every queueable command of the module.
    ///
    /// If the speaker has no room for a sound, the function sets its last argument to the time until there is room. The
    /// sound is tried again after that time.
    #[doc(hidden)]
    const SEND: fn(&mut Context<M>, Queued, &mut Micros) -> Step;

    /// What to keep in the queue for this command, if anything has to be sent.
    #[doc(hidden)]
    fn queued(&self) -> Option<Queued>;

    /// Changes at once any mode that the next text in a buffer depends on, as such a change cannot wait in the queue.
    #[doc(hidden)]
    fn apply(&self, _module: &mut M) {}
}

/// Implements `Queueable` for a module's commands. Each command is followed by a closure that gives its `Queued` value, and
/// optionally by a closure for its `apply`.
#[doc(hidden)]
#[macro_export]
macro_rules! queueable {
    (impl $generics:tt for $module:ty, by $send:path; $($command:ty: $queued:expr $(, $apply:expr)?;)*) => {
        $($crate::queueable!(@one $generics $module, $send, $command, $queued $(, $apply)?);)*
    };
    (@one [$($generics:tt)*] $module:ty, $send:path, $command:ty, $queued:expr $(, $apply:expr)?) => {
        impl<$($generics)*> $crate::kit::Queueable<$module> for $command {
            const SEND: fn(&mut $crate::kit::Context<$module>, $crate::kit::Queued, &mut $crate::api::Micros) -> $crate::kit::Step = $send;

            fn queued(&self) -> Option<$crate::kit::Queued> {
                let queued: fn(Self) -> _ = $queued;
                queued(*self).into()
            }

            $(fn apply(&self, module: &mut $module) {
                let apply: fn(Self, &mut $module) = $apply;
                apply(*self, module);
            })?
        }
    };
}

/// The type of [`send_queued`].
pub type SendQueued<M> = fn(&mut Context<M>, &mut Queue, &mut Micros, bool) -> Step;

/// Takes a step of sending the commands in `queue`, with the `SEND` function of `C`'s module.
pub fn send_queued<M: Module, C: Queueable<M>>(
    cx: &mut Context<M>,
    queue: &mut Queue,
    sound_delay: &mut Micros,
    is_up_to_date: bool,
) -> Step {
    let speaker_has_room = *sound_delay == Micros::ZERO;
    let is_ready = |command| match command {
        Queued::Sleep => is_up_to_date,
        Queued::Sound(_) => speaker_has_room,
        _ => true,
    };
    queue.step(is_ready, |command| {
        proceed!(cx.make_ready(Next::Setting));
        C::SEND(cx, command, sound_delay)
    })
}

/// A call that lets the queued commands go first, whenever it is between two commands of its own.
pub struct AfterQueue<'a, M, T> {
    pub task: &'a mut T,
    pub send: Option<SendQueued<M>>,
    pub queue: &'a mut Queue,
    /// The time until the speaker has room for another sound.
    pub sound_delay: &'a mut Micros,
    /// Whether the call is `update`'s flush, which may take further steps after it has returned `Done`.
    pub is_update: bool,
}

impl<M: Module, B, T: Task<M, B>> Task<M, B> for AfterQueue<'_, M, T> {
    type Output = T::Output;

    fn fail(&mut self, cx: &mut Context<M>) {
        self.task.fail(cx);
    }

    fn step(&mut self, cx: &mut Context<M>, buffer: &mut B) -> Step<T::Output> {
        if let Some(send) = self.send.filter(|_| self.task.is_between_commands(cx)) {
            // An operation comes after every queued command, so it also waits until the speaker has room for a queued sound.
            if !self.is_update && *self.sound_delay > Micros::ZERO {
                cx.link.pause(core::mem::take(self.sound_delay));
                return Step::More;
            }
            proceed!(send(cx, self.queue, self.sound_delay, false));
        }
        self.queue.begin_turn();
        let output = proceed!(self.task.step(cx, buffer));
        if let Some(send) = self.send.filter(|_| self.is_update) {
            proceed!(send(cx, self.queue, self.sound_delay, true));
        }
        // Commands that are queued from now on are sent before the buffer's next change.
        self.queue.begin_turn();
        Step::Done(output)
    }
}
