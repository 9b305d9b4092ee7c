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
    /// Takes a step of any of the module's commands that has waited.
    ///
    /// A sound for which the speaker has no room sets the time until there is some, and is tried again after that.
    #[doc(hidden)]
    const SEND: fn(&mut Context<M>, Queued, &mut Micros) -> Step;

    /// What is to be sent later, if anything.
    #[doc(hidden)]
    fn queued(&self) -> Option<Queued>;

    /// Changes the modes that the next text in a buffer depends on, which cannot wait.
    #[doc(hidden)]
    fn apply(&self, _module: &mut M) {}
}

/// Lets a module's commands be queued. Each is followed by what waits, and then by any change that cannot.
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

/// Takes a step of the queue, with the code that `C`'s module has for it.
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

/// A call that lets the queue go first wherever it can.
pub struct AfterQueue<'a, M, T> {
    pub task: &'a mut T,
    pub send: Option<SendQueued<M>>,
    pub queue: &'a mut Queue,
    /// The time until the speaker has room for another sound.
    pub sound_delay: &'a mut Micros,
    /// It is `update`'s flush, which may be stepped again once it is done.
    pub is_update: bool,
}

impl<M: Module, B, T: Task<M, B>> Task<M, B> for AfterQueue<'_, M, T> {
    type Output = T::Output;

    fn fail(&mut self, cx: &mut Context<M>) {
        self.task.fail(cx);
    }

    fn step(&mut self, cx: &mut Context<M>, buffer: &mut B) -> Step<T::Output> {
        if let Some(send) = self.send.filter(|_| self.task.is_between_commands(cx)) {
            // An operation comes after all that is queued, so it waits for the speaker too.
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
        // What is queued from now on goes before the next change.
        self.queue.begin_turn();
        Step::Done(output)
    }
}
