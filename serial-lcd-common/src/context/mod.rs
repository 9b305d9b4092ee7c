//! What a driver knows between calls, and the result of a step that works on that knowledge.

mod glyph_tables;
mod screen_state;
mod settings;
mod start;
mod state;
mod step;
mod text_state;

pub(crate) use glyph_tables::{GlyphTables, Tables};
pub use screen_state::ScreenState;
pub use settings::Settings;
pub use start::Start;
pub use state::Context;
pub use step::{Step, StepError};
pub use text_state::{Placement, TextState};
