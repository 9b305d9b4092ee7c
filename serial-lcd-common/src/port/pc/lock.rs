//! The three ways in which Unix programs keep each other off a serial port: lock files, `flock` and the exclusive mode.
//! Windows never shares a port.

use std::io::{self, ErrorKind};
use std::os::fd::AsFd;
use std::path::Path;
use std::string::String;
use std::{format, fs};

use rustix::fs::{FlockOperation, flock};
use rustix::io::Errno;
use rustix::process::{Pid, test_kill_process};
use rustix::termios::{ioctl_tiocexcl, ioctl_tiocnxcl};

const LOCK_FOLDERS: [&str; 3] = ["/var/lock", "/run/lock", "/var/spool/lock"];

/// The name of the lock file for `device`, as minicom makes it.
fn lock_file_name(device: &Path) -> String {
    let name = device.strip_prefix("/dev").ok().map(Path::as_os_str).or(device.file_name());
    format!("LCK..{}", name.unwrap_or_default().to_string_lossy().replace('/', "_"))
}

/// Whether `folder` has a live lock file for `device`. A link such as `/dev/serial0` may be locked under either name.
fn has_lock_file(folder: &Path, device: &Path) -> bool {
    let real = fs::canonicalize(device).unwrap_or_else(|_| device.into());
    [device, &real].iter().any(|device| has_live_owner(&folder.join(lock_file_name(device))))
}

fn has_live_owner(lock_file: &Path) -> bool {
    let text = fs::read_to_string(lock_file).unwrap_or_default();
    let owner = text
        .split_whitespace()
        .next()
        .and_then(|pid| Pid::from_raw(pid.parse::<i32>().ok()?.max(0)));
    owner.is_some_and(|pid| test_kill_process(pid) != Err(Errno::SRCH))
}

/// Fails if a running program has a lock file for `device`. Call it before the port is opened, as opening the port can
/// reset what is attached.
pub fn check_lock_files(device: &Path) -> io::Result<()> {
    let is_locked = LOCK_FOLDERS.iter().any(|folder| has_lock_file(Path::new(folder), device));
    if is_locked { Err(ErrorKind::ResourceBusy.into()) } else { Ok(()) }
}

/// Takes an `flock`, which keeps off programs that ask for one, and sets the exclusive mode, which fails any
/// later `open` but root's.
pub fn take(port: impl AsFd) -> io::Result<()> {
    flock(&port, FlockOperation::NonBlockingLockExclusive)?;
    Ok(ioctl_tiocexcl(port)?)
}

/// Ends the exclusive mode, which would otherwise last for as long as anyone has the device open.
pub fn release(port: impl AsFd) {
    // This fails only if the port has gone.
    let _ = ioctl_tiocnxcl(port);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lock_file_counts_while_its_owner_runs() -> io::Result<()> {
        let (folder, device) = (tempfile::tempdir()?, Path::new("/dev/ttyNone0"));
        assert!(!has_lock_file(folder.path(), device));
        for (owner, is_locked) in [
            (format!("{:10}\n", std::process::id()), true),
            (format!("{}", i32::MAX), false),
            ("-1".into(), false),
        ] {
            fs::write(folder.path().join("LCK..ttyNone0"), owner)?;
            assert_eq!(has_lock_file(folder.path(), device), is_locked);
        }
        Ok(())
    }

    #[test]
    fn a_lock_file_is_named_after_the_path_within_dev() {
        let names =
            ["/dev/serial0", "/dev/pts/3", "ports/lcd"].map(|path| lock_file_name(Path::new(path)));
        assert_eq!(names, ["LCK..serial0", "LCK..pts_3", "LCK..lcd"]);
    }

    #[test]
    fn a_lock_file_counts_under_the_name_given_and_under_the_real_one() -> io::Result<()> {
        let devices = tempfile::tempdir()?;
        let (real, link) = (devices.path().join("ttyAMA0"), devices.path().join("serial0"));
        fs::write(&real, "")?;
        std::os::unix::fs::symlink(&real, &link)?;
        for (name, is_locked) in
            [("LCK..serial0", true), ("LCK..ttyAMA0", true), ("LCK..ttyS0", false)]
        {
            let folder = tempfile::tempdir()?;
            fs::write(folder.path().join(name), format!("{}", std::process::id()))?;
            assert_eq!(has_lock_file(folder.path(), &link), is_locked, "{name}");
        }
        Ok(())
    }
}
