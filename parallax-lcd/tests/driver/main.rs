//! This driver's own tests. Those that run on every module are in `serial-lcd-tests`.

mod buffers;
mod commands;
mod loans;
