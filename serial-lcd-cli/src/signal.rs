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

/// Whether the program was started with `signal` ignored, which a handler would undo. Only Linux says so without `unsafe`.
fn is_ignored(signal: c_int) -> Option<bool> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    Some(u128::from_str_radix(ignored.trim(), 16).ok()? >> (signal - 1) & 1 == 1)
}

/// SIGHUP, if it is known that `nohup` has not had it ignored.
#[cfg(unix)]
fn hangup() -> Option<c_int> {
    Some(signal_hook::consts::SIGHUP).filter(|signal| is_ignored(*signal) == Some(false))
}

#[cfg(not(unix))]
fn hangup() -> Option<c_int> {
    None
}

/// Installs the handlers. Signals act as usual until [`defer`].
///
/// A script's background job ignores Ctrl-C, and goes on doing so unless it `clears_on_exit`, which asks for that signal.
pub fn catch(clears_on_exit: bool) -> Result<()> {
    let is_wanted = |signal: &c_int| clears_on_exit || is_ignored(*signal) != Some(true);
    for signal in [SIGINT, SIGTERM].into_iter().filter(is_wanted).chain(hangup()) {
        flag::register_usize(signal, &PENDING, signal as usize)
            .and_then(|_| flag::register_conditional_default(signal, &IS_ALLOWED))
            .context("cannot handle signals")?;
    }
    Ok(())
}

/// Has a write to a log that is as long as `ulimit -f` allows fail, where SIGXFSZ would end the program.
pub fn survive_file_size_limit() {
    #[cfg(unix)]
    let _ = flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());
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
