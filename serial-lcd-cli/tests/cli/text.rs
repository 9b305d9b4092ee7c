//! `text`: what people really pipe into it, where it goes, and what does not fit.

use serial_lcd_sim::Model;

use crate::{MODULES, Workdir, input};

#[test]
fn reported_inputs_are_shown_right() {
    let workdir = Workdir::new();
    for (name, rows) in [
        // The degree sign is a custom glyph here.
        ("chars.txt", ["21.5▒C -5 It's", "Cafe 9:41 AM"]),
        ("lf-cr.txt", ["one", "two"]),
        ("colour.txt", ["OK", ""]),
        ("screen-title.txt", ["$ ls", ""]),
        ("utf16-no-bom.txt", ["Hi", ""]),
    ] {
        for command in ["text -", "follow"] {
            workdir.succeed(&format!("--module parallax-2x16 {command}"), &input(name));
            assert_eq!(workdir.replayed(Model::Parallax27977).text(), rows, "{command}");
        }
    }
}

#[test]
fn text_that_does_not_fit_shows_its_last_rows_and_warns() {
    let workdir = Workdir::new();
    for (option, text, rows) in [
        ("", input("three-lines.txt"), ["Sensor found", "Ready"]),
        (
            "",
            b"0123456789abcdef\r\nsecond row, full\r\nthird\r\n".to_vec(),
            ["second row, full", "third"],
        ),
        ("", b"0123456789abcdef0123456789ABCDEFend".to_vec(), ["0123456789ABCDEF", "end"]),
        ("--at 14,1 ", b"abcdef".to_vec(), ["", "cdef"]),
    ] {
        let output = workdir.run_with_input(
            &format!("--module parallax-2x16 --trace out.trace text {option}-"),
            &text,
        );
        let warning = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.success()
                && warning.starts_with("warning: the text takes")
                && warning.lines().count() == 1
        );
        assert_eq!(workdir.replayed(Model::Parallax27977).text(), rows);
    }
    workdir.succeed("--module parallax-2x16 text -", b"0123456789abcdef\n0123456789ABCDEF\n");
}

#[test]
fn keep_and_at_change_one_place_with_no_start_up_time() {
    let workdir = Workdir::new();
    for (module, model) in MODULES {
        workdir.succeed(&format!("--module {module} text -"), b"first\nrow 2");
        let sim = workdir.replayed(model);
        workdir.succeed(&format!("--module {module} --keep text --at 4,1 3!"), b"");
        let times = workdir.trace().events().iter().map(|event| event.time()).collect::<Vec<_>>();
        assert!((times[times.len() - 1] - times[0]).as_millis() < 100, "{module}");
        for byte in workdir.trace().bytes() {
            embedded_io::Write::write_all(&mut sim.port(), &[byte]).unwrap();
            sim.finish();
        }
        assert_eq!(sim.text()[..2], ["first", "row 3!"], "{module}");
    }
}

#[test]
fn keep_simulates_a_module_that_is_past_its_splash_screen() {
    let workdir = Workdir::new();
    for module in ["sparkfun-128x64", "sparkfun-160x128"] {
        let arguments = format!("--module {module} --firmware green text -");
        workdir.succeed(&arguments, &[b'x'; 160]);
        let started = workdir.snapshot();
        workdir.succeed(&format!("--keep {arguments}"), &[b'x'; 160]);
        assert_eq!(workdir.snapshot(), started, "{module}");
    }
}
