//! This driver's own tests. Those that run on every module are in `serial-lcd-tests`.

mod commands;
mod green;
mod green_highlights;
mod green_paths;
mod green_resume;
mod green_times;
mod messages;
mod times;
mod v2009;
