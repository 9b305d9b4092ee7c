//! Each command's bytes and its effect on the simulated module, through every front.

mod parallax;
mod sgd_a;
mod sgx120;
mod sparkfun;
mod sparkfun_2009;

use serial_lcd_common::api::RangeError;

#[track_caller]
fn refused<T: std::fmt::Debug>(result: Result<T, RangeError>, message: &str) {
    assert_eq!(result.unwrap_err().to_string(), message);
}
