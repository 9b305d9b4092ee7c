//! Bad input gets one line that names the cause, and nothing is written.

use crate::Workdir;

#[test]
fn each_error_is_one_line() {
    let workdir = Workdir::new();
    let files: [(_, &[u8]); 6] = [
        ("broken.png", b"\x89PNG\r\n\x1a\n\0\0"),
        ("short.pbm", b"P4\n8 8\n\0"),
        ("huge.pbm", b"P4\n9000 8\n"),
        ("good.pbm", b"P4\n8 1\n\0"),
        ("words", b"hello"),
        ("wide.trace", b"\xFF\xFE\0\0"),
    ];
    files.iter().for_each(|(name, bytes)| std::fs::write(workdir.path(name), bytes).unwrap());
    for (arguments, cause) in [
        ("show good.pbm missing.png", "cannot read the image missing.png: "),
        ("show broken.png", "cannot read the image broken.png: "),
        ("show short.pbm", "cannot read the image short.pbm: "),
        ("show words", "cannot read the image words: it is not a PNG, BMP, JPEG, GIF or PBM file"),
        (
            "show huge.pbm",
            "cannot read the image huge.pbm: it is 9000x8 pixels, and the limit is 8192 each way",
        ),
        ("--module parallax-4x20 show good.pbm", "show needs a graphic module"),
        ("replay missing", "cannot read the trace missing: "),
        ("replay words", "cannot read the trace words: line 1: expected a time"),
        ("replay wide.trace", "cannot read the trace wide.trace: it is UTF-32"),
        ("--module sgx120 --baud 19200 demo", "sgx120 has no baud rate 19200; it has 2400, 9600"),
        ("--baud fast demo", "sparkfun-128x64 has no baud rate fast"),
        ("--module sgx120 --port absent demo", "cannot open the serial port absent: "),
        ("--module sgx120 --port words demo", "cannot open the serial port words: "),
        ("--port absent demo", "--port needs --module"),
        ("--module sgx120 --port absent replay words", "replay plays into the simulator"),
        ("--module sgd-a --firmware 2009 demo", "--firmware does not apply to sgd-a"),
        ("--module sgd-a backlight on", "sgd-a has no backlight"),
        ("--module sgx120 beep", "sgx120 has no sounder"),
        ("--module parallax-2x16 text --at 16,0 a", "column 16 is outside 0..=15"),
        ("--module parallax-2x16 text --at 0,2 a", "row 2 is outside 0..=1"),
        ("text --at 18,0 --width 4 a", "--width 4 is too wide: there are 3 cells from column 18"),
        ("--module sgx120 text --font wide --at 10,0 a", "column 10 is outside 0..=9"),
        ("text --font small a", "sparkfun-128x64 has no font small; it has normal\n"),
        (
            "--firmware green text --font tall a",
            "sparkfun-128x64 has no font tall; it has normal, small\n",
        ),
        ("--module sgd-a --port absent follow --font wide", "sgd-a has no font wide"),
        ("follow --reconnect", "--reconnect needs --port"),
        ("--rotate 180 text a", "--rotate applies only to show and demo"),
        ("--module parallax-2x16 --invert demo", "--invert applies only to show and demo"),
        ("--module sgx120 --port absent follow", "follow on a real port is not simulated"),
        ("show -", "cannot read the image on standard input: it is not a PNG"),
        ("--snapshot out.jpg demo", "the snapshot out.jpg must end in .pbm or .png"),
        ("--snapshot absent/out.png demo", "cannot write absent/out.png: "),
    ] {
        let output = workdir.run_with_input(&format!("--trace out.trace {arguments}"), b"");
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            message.starts_with(&format!("error: {cause}")) && message.lines().count() == 1,
            "{message}"
        );
        assert_eq!(
            (output.status.code(), output.stdout.len(), workdir.path("out.trace").exists()),
            (Some(1), 0, false)
        );
    }
}

#[test]
fn a_bad_value_is_refused_with_what_to_give() {
    for (arguments, advice) in [
        ("follow --refresh 0", "give a number of seconds from 0.1"),
        ("follow --refresh -1", "give a number of seconds from 0.1"),
        ("follow --refresh NaN", "give a number of seconds from 0.1"),
        ("follow --refresh 1e30", "give a number of seconds from 0.1"),
        ("follow --overflow hide", "wrap, words, cut, scroll"),
        ("text --align top a", "left, center, right"),
        ("text --width 0 a", "1..=255"),
    ] {
        let output = Workdir::new().run_with_input(arguments, b"");
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(message.contains(advice) && output.status.code() == Some(2), "{message}");
    }
}
