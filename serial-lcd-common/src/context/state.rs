//! The state that every step works on.

use super::{GlyphTables, ScreenState, Settings, Start, Step, StepError, TextState};
#[cfg(feature = "graphics")]
use crate::units::Orientation;
use crate::units::{Error, Micros, Symbol};
use crate::wire::{Allowance, ByteQueue, ByteTime, Link, SendError};

/// All that a driver knows, apart from its port and its buffer.
#[derive(Clone, Debug)]
#[repr(C)] // Small chips reach the first bytes of a struct with shorter instructions.
pub struct Context<M> {
    /// The bytes that wait to be written.
    pub queue: ByteQueue,
    /// Whether the last step was the buffer's, so that any open command is the buffer's too. Only a module with
    /// long commands needs this.
    pub(crate) buffer_went_last: bool,
    /// The start that is under way. If its call is abandoned, the next call completes it.
    pub(crate) starting: Option<Start>,
    /// What has happened to the screen since the buffer last took note of it.
    pub screen: ScreenState,
    /// The text rules' memory between calls.
    pub text_state: TextState,
    /// What stands in for a character that the module lacks.
    pub replacement: Symbol,
    /// The rotation and inversion of what is drawn.
    #[cfg(feature = "graphics")]
    pub(crate) orientation: Orientation,
    /// The module's modes and cursor, as they will be once the queue is empty.
    pub module: M,
    /// The state of the line, which says when the queued bytes may be written.
    pub link: Link,
    /// Recovers from any write that was cut short. It is set only with DMA, so that no other program links the code.
    pub(crate) recover_from_cut: Option<fn(&mut Self)>,
    pub(crate) glyph_tables: Option<GlyphTables<Self>>,
    /// Why the last step that failed gave up.
    failure: StepError,
}

impl<M> Context<M> {
    /// The state of a new driver.
    #[inline(always)]
    pub const fn new(
        module: M,
        byte_time: ByteTime,
        allowance: Allowance,
        settings: Settings,
    ) -> Self {
        Self {
            queue: ByteQueue::EMPTY,
            module,
            recover_from_cut: None,
            glyph_tables: None,
            failure: StepError::Timeout,
            link: Link::new(byte_time, allowance, settings.hal),
            text_state: TextState::Plain,
            replacement: settings.replacement.0,
            screen: ScreenState::UNKNOWN,
            #[cfg(feature = "graphics")]
            orientation: Orientation::UPRIGHT,
            starting: None,
            buffer_went_last: false,
        }
    }

    /// Records `error` as the reason, and returns the `Step` that makes the call fail.
    pub fn fail<T>(&mut self, error: StepError) -> Step<T> {
        self.failure = error;
        Step::Failed
    }

    /// Turns the `error` that has just ended a call into the error that the user gets.
    pub(crate) fn error<E>(&self, error: SendError<E>) -> Error<E> {
        match (error, self.failure) {
            (SendError::Port(error), _) => Error::Port(error),
            (SendError::WriteZero, _) => Error::WriteZero,
            (SendError::EndOfFile, _) => Error::EndOfFile,
            (_, StepError::Timeout) => Error::Timeout,
            (_, StepError::Noise) => Error::Noise,
            (_, StepError::WrongPanel) => Error::WrongPanel,
            (_, StepError::TooManyGlyphs { needed, available }) => {
                Error::TooManyGlyphs { needed, available }
            }
        }
    }

    /// Whether the buffer can go on from its last step, as nothing else has been sent or has changed the screen since.
    pub fn buffer_goes_on(&self) -> bool {
        self.buffer_went_last && self.screen.is_tracked()
    }

    /// Gives the module `time` more for the last command, whether or not its bytes have been written yet.
    pub fn owe_after_queue(&mut self, time: Micros) {
        if self.queue.is_empty() { self.link.owe(time) } else { _ = self.queue.takes_longer(time) }
    }
}
