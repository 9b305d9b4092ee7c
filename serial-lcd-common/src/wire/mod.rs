//! From queued bytes to the port: the byte queue, and the link that tells a front when to write, flush, wait or read.

mod bytes;
mod delay;
mod doubt;
mod input;
mod link;
mod pacer;
mod planning;
mod send_error;
mod settings;

pub use bytes::ByteQueue;
pub use delay::Delays;
pub use doubt::Doubt;
pub use input::Reading;
pub use link::{Action, Link};
pub use pacer::{Allowance, ByteTime, Hold, Pacer};
pub use planning::{Effort, Planning};
pub use send_error::{SendError, byte_read};
pub use settings::HalSettings;
