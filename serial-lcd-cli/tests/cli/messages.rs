//! A warning or an error that cannot be written changes nothing else.

use std::fs::File;
use std::io::Write;
use std::os::unix::fs::symlink;
use std::process::{Child, Command, Stdio};

use serial_lcd_sim::Model;

use crate::Workdir;
use crate::pty::Terminal;

#[derive(Clone, Copy, Debug)]
enum Fault {
    Closed,
    DiskFull,
    BrokenPipe,
    FileSizeLimit,
}

const FAULTS: [Fault; 4] =
    [Fault::Closed, Fault::DiskFull, Fault::BrokenPipe, Fault::FileSizeLimit];

fn spawn(workdir: &Workdir, fault: Fault, arguments: &str) -> Child {
    let script = match fault {
        Fault::Closed => r#"exec "$0" "$@" 2>&-"#,
        Fault::DiskFull => r#"exec "$0" "$@" 2>/dev/full"#,
        Fault::BrokenPipe => r#"exec "$0" "$@""#,
        Fault::FileSizeLimit => r#"ulimit -f 1000; exec "$0" "$@" 2>>log"#,
    };
    File::create(workdir.path("log")).unwrap().set_len(2 << 20).unwrap();
    let (_, broken_pipe) = std::io::pipe().unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_serial-lcd")]).args(arguments.split(' '));
    shell.current_dir(workdir.path("")).stdin(Stdio::piped()).stdout(Stdio::null());
    shell.stderr(broken_pipe).spawn().unwrap()
}

#[test]
fn every_command_ends_as_it_would_have() {
    let workdir = Workdir::new();
    std::fs::write(workdir.path("blank.pbm"), b"P4\n8 1\n\0").unwrap();
    std::fs::write(workdir.path("hurried.trace"), "0 58\n".repeat(30)).unwrap();
    for (arguments, code) in [
        ("--module parallax-2x16 text 1\n2\n3", 0),
        ("text --width 2 long", 0),
        ("--module parallax-2x16 text ▁▂▃▄▅▆▇█°", 0),
        ("show blank.pbm", 0),
        ("show missing.png", 1),
        ("--module sgd-a replay hurried.trace", 1),
        ("--no-such-option", 2),
    ] {
        assert_ne!(workdir.run_with_input(arguments, b"").stderr, b"", "{arguments}");
        for fault in FAULTS {
            let status = spawn(&workdir, fault, arguments).wait().unwrap();
            assert_eq!(status.code(), Some(code), "{arguments}, {fault:?}");
        }
    }
}

/// One warning is for an SGD-A that is silent, and another for a port that goes away.
#[test]
fn the_service_goes_on() {
    let serve = |fault| {
        let workdir = Workdir::new();
        let terminal = Terminal { answers: false, ..Terminal::new(Model::SgdA) };
        symlink(terminal.path(), workdir.path("lcd")).unwrap();
        let child = spawn(&workdir, fault, "--module sgd-a --port lcd --cold follow --reconnect");
        child.stdin.as_ref().unwrap().write_all(b"up").unwrap();
        terminal.run_until(|| terminal.sim.text()[0] == "up");

        let next = Terminal::new(Model::SgdA);
        std::fs::remove_file(workdir.path("lcd")).unwrap();
        symlink(next.path(), workdir.path("lcd")).unwrap();
        drop(terminal);
        next.run_until(|| next.sim.text()[0] == "up");
        assert!(next.finish(child).status.success(), "{fault:?}");
    };
    std::thread::scope(|scope| {
        for fault in FAULTS {
            scope.spawn(move || serve(fault));
        }
    });
}

#[test]
fn a_full_pipe_that_nobody_reads_holds_nothing_up() {
    let (_unread, mut pipe) = std::io::pipe().unwrap();
    rustix::io::ioctl_fionbio(&pipe, true).unwrap();
    while pipe.write(&[b'.'; 4096]).is_ok() {}
    rustix::io::ioctl_fionbio(&pipe, false).unwrap();
    let mut program = Command::new(env!("CARGO_BIN_EXE_serial-lcd"));
    program.args(["--module", "parallax-2x16", "text", "▁▂▃▄▅▆▇█°"]).stdout(Stdio::null());
    let mut child = program.stderr(pipe).spawn().unwrap();
    // The minute only ends a test that hangs.
    let start = std::time::Instant::now();
    while child.try_wait().unwrap().is_none() && start.elapsed().as_secs() < 60 {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    _ = child.kill();
    assert!(child.wait().unwrap().success());
}
