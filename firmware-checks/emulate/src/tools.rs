//! Where the firmware is, and running the tools that build and inspect it.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The `firmware-checks` folder.
pub fn checks() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub fn examples() -> PathBuf {
    checks().join("../examples")
}

/// The folder that `toolchain.sh` builds in.
pub fn firmware() -> PathBuf {
    checks().join("../target/firmware")
}

/// What `command` prints. It must succeed.
pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
