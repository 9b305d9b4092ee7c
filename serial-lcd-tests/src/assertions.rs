//! Checks that the driver crates' own tests share.

use serial_lcd_common::api::RangeError;

/// Checks that a command could not be built, and why.
#[track_caller]
pub fn refused<T: std::fmt::Debug>(result: Result<T, RangeError>, message: &str) {
    assert_eq!(result.unwrap_err().to_string(), message);
}
