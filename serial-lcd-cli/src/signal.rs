//! The signals that end the program. They wait while it sends, as a module would wait for ever for the rest of a command.

use std::ffi::c_int;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use anyhow::{Context, Result};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// Whether a signal ends the program at once.
static IS_ALLOWED: AtomicBool = AtomicBool::new(true);
/// The last signal that came, or 0.
static PENDING: AtomicUsize = AtomicUsize::new(0);

/// SIGHUP, unless `nohup` has had it ignored, which a handler would undo. Only Linux says so without `unsafe`.
#[cfg(target_os = "linux")]
fn hangup() -> Option<c_int> {
    use signal_hook::consts::SIGHUP;
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    (u128::from_str_radix(ignored.trim(), 16).ok()? >> (SIGHUP - 1) & 1 == 0).then_some(SIGHUP)
}

#[cfg(not(target_os = "linux"))]
fn hangup() -> Option<c_int> {
    None
}

/// Installs the handlers. Signals act as usual until [`defer`].
pub fn catch() -> Result<()> {
    for signal in [SIGINT, SIGTERM].into_iter().chain(hangup()) {
        flag::register_usize(signal, &PENDING, signal as usize)
            .and_then(|_| flag::register_conditional_default(signal, &IS_ALLOWED))
            .context("cannot handle signals")?;
    }
    Ok(())
}

/// From now on a signal is only noted.
pub fn defer() {
    IS_ALLOWED.store(false, SeqCst);
}

pub fn is_pending() -> bool {
    PENDING.load(SeqCst) != 0
}

/// The module has no command half sent, so a signal that has come, or that comes before [`defer`], ends the program.
///
/// It dies of that signal, which is how a shell and systemd know why it ended.
pub fn allow() {
    IS_ALLOWED.store(true, SeqCst);
    if is_pending() {
        _ = low_level::emulate_default_handler(PENDING.load(SeqCst) as c_int);
    }
}
