//! The state that every step works on.

use super::screen_state::ScreenState;
use super::settings::Settings;
use super::start::Start;
use crate::text::rules::TextState;
use crate::wire::link::Link;
use crate::wire::pacer::{Allowance, ByteTime};

/// All that a driver knows, apart from its port and its buffer.
#[derive(Clone, Debug)]
pub struct Context<M> {
    /// The module's modes and cursor, as they will be once the link is empty.
    pub module: M,
    /// The bytes under way.
    pub link: Link,
    /// The text rules' memory between calls.
    pub text_state: TextState,
    /// What the screen shows.
    pub screen: ScreenState,
    /// The start that is under way. If its call is abandoned, the next call completes it.
    pub(crate) starting: Option<Start>,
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
            module,
            link: Link::new(byte_time, allowance, settings.host),
            text_state: TextState::new(settings.replacement),
            screen: ScreenState::Unknown,
            starting: None,
        }
    }
}
