//! Input of any size is shown or refused in one line, in under 1 GB of memory.

use std::process::{Command, Output};

use crate::Workdir;

fn shell(workdir: &Workdir, script: &str) -> Output {
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &format!("ulimit -v 1000000; {script}")])
        .env("LCD", env!("CARGO_BIN_EXE_serial-lcd"));
    shell.current_dir(workdir.path("")).output().unwrap()
}

/// Checks that `script` fails with exactly this one-line `error`.
#[track_caller]
fn assert_refused(workdir: &Workdir, script: &str, error: &str) {
    let output = shell(workdir, script);
    assert_eq!(
        (String::from_utf8(output.stderr).unwrap(), output.status.code()),
        (format!("error: {error}\n"), Some(1))
    );
}

#[test]
fn endless_input_is_refused() {
    let workdir = Workdir::new();
    let frame = b"\x2C\0\0\0\0\x01\0\x01\0\0\x02\x02\x44\x01\0";
    let gif =
        [&b"GIF89a\0\x20\0\x20\x80\0\0\0\0\0\xFF\xFF\xFF"[..], &frame.repeat(1000), b";"].concat();
    std::fs::write(workdir.path("huge.gif"), gif).unwrap();
    for (script, error) in [
        (r#"yes | "$LCD" text -"#, "the text: it is over the limit of 4 MiB"),
        (r#"yes | "$LCD" follow"#, "standard input: it is over the limit of 4 MiB"),
        (
            r#"yes "$(printf 'a\fb\f')" | "$LCD" follow"#,
            "standard input: it is over the limit of 4 MiB",
        ),
        (r#""$LCD" show /dev/zero"#, "the image /dev/zero: it is over the limit of 256 MiB"),
        (
            r#""$LCD" show --play huge.gif"#,
            "the image huge.gif: it is over the limit of 7 frames of 8192x8192 pixels",
        ),
        (r#""$LCD" replay /dev/zero"#, "the trace /dev/zero: it is over the limit of 64 MiB"),
        (
            r#"yes '0 00' | head -n 4000001 | "$LCD" replay /dev/stdin"#,
            "the trace /dev/stdin: it is over the limit of 4000000 lines",
        ),
    ] {
        assert_refused(&workdir, script, &format!("cannot read {error}"));
    }
}

#[test]
fn the_longest_text_is_shown() {
    let output = shell(&Workdir::new(), r#"yes | head -c 4194304 | "$LCD" text -"#);
    assert!(
        output.status.success()
            && output.stderr.starts_with(b"warning: the text takes 2097152 rows")
    );
}

#[test]
fn the_longest_trace_lists_20_violations_and_a_count() {
    let output = shell(
        &Workdir::new(),
        r#"yes '0 58' | head -n 4000000 | "$LCD" --module sgd-a replay /dev/stdin"#,
    );
    let errors = String::from_utf8(output.stderr).unwrap();
    assert_eq!(
        errors.lines().skip(20).collect::<Vec<_>>(),
        ["4000000 violations in all; these were the first 20"]
    );
}

#[test]
fn images_that_would_take_too_much_memory_are_refused() {
    let workdir = Workdir::new();
    let gif = |side: u16, frame_side: u16, frames: usize| {
        let [side, frame_side] = [side, frame_side].map(|side| side.to_le_bytes().repeat(2));
        let frame = [&b"\x2C\0\0\0\0"[..], &frame_side, b"\0\x02\x02\x44\x01\0"].concat();
        [&b"GIF89a"[..], &side, b"\x80\0\0\0\0\0\xFF\xFF\xFF", &frame.repeat(frames), b";"].concat()
    };
    std::fs::write(workdir.path("wide.gif"), gif(1, 65535, 1)).unwrap();
    std::fs::write(workdir.path("large.gif"), gif(8192, 1, 1)).unwrap();
    std::fs::write(workdir.path("long.gif"), gif(1, 1, 5000)).unwrap();
    for (script, error) in [
        (
            r#""$LCD" show --play wide.gif"#,
            "cannot read the image wide.gif: it is 65535x65535 pixels, and the limit is 8192 each way",
        ),
        (
            r#"truncate -s 250M large.gif; "$LCD" show --play large.gif"#,
            "cannot read the image large.gif: decoding it takes too much memory: it is over the limit of 850 MiB",
        ),
        (
            r#""$LCD" --module sgx120 show --play $(yes long.gif | head -n 100)"#,
            "the images are over the limit of 20000 frames in all",
        ),
    ] {
        assert_refused(&workdir, script, error);
    }
}

/// Each of these characters is drawn, in about a dozen bytes, so the screens come to well over 4 million.
#[test]
fn the_simulator_keeps_no_more_bytes_than_a_trace_may_have() {
    let workdir = Workdir::new();
    let screens = format!("{}\x0C{}\x0C", "]".repeat(168), "|".repeat(168));
    std::fs::write(workdir.path("screens"), screens.repeat(1200)).unwrap();
    let output = shell(&workdir, r#""$LCD" --trace out.trace follow <screens"#);
    assert_eq!(
        (String::from_utf8_lossy(&output.stderr).as_ref(), output.status.code()),
        ("error: cannot keep the trace: it is over the limit of 4000000 lines\n", Some(1))
    );
    // This limit is on the heap and the stacks, and the bytes alone would be over it.
    let output = shell(&workdir, r#"ulimit -d 50000; "$LCD" follow <screens"#);
    assert_eq!((output.stderr, output.status.code()), (vec![], Some(0)));
}
