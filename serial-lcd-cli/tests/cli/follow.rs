//! `follow` on the simulator.

use std::io::Write;

use serial_lcd_sim::Model;

use crate::{MODULES, Workdir};

#[test]
fn it_scrolls_like_a_terminal() {
    let (workdir, lines) =
        (Workdir::new(), (1..=40).map(|line| format!("line {line}\n")).collect::<String>());
    for (module, model) in MODULES {
        workdir.succeed(&format!("--module {module} follow"), lines.as_bytes());
        let text = workdir.frames(model, |sim| sim.text()).concat();
        assert_eq!(
            text,
            (41 - text.len()..=40).map(|line| format!("line {line}")).collect::<Vec<_>>()
        );
    }
}

#[test]
fn every_screen_is_shown_and_only_its_changes_are_sent() {
    let workdir = Workdir::new();
    for (module, model) in MODULES {
        workdir.succeed(
            &format!("--module {module} follow"),
            b"Time\n12:00\n\x0CTime\n12:01\n\x0C\x0Cend",
        );
        let frames =
            workdir.frames(model, |sim| (sim.text()[..2].join("/"), sim.take_bytes().len()));
        assert_eq!(
            frames.iter().map(|frame| &frame.0).collect::<Vec<_>>(),
            ["Time/12:00", "Time/12:01", "/", "end/"]
        );
        assert!(frames[1].1 <= 7, "{module}: {frames:?}");
    }
}

#[test]
fn a_character_or_a_sequence_may_arrive_in_pieces() {
    let workdir = Workdir::new();
    let mut child =
        workdir.command("--module parallax-2x16 --trace out.trace follow").spawn().unwrap();
    for byte in "\u{FEFF}\x1B[1;31m5°\x1B]0;title\x07C".bytes() {
        child.stdin.as_ref().unwrap().write_all(&[byte]).unwrap();
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    assert!(child.wait().unwrap().success());
    // The degree sign is a custom glyph here.
    assert_eq!(workdir.replayed(Model::Parallax27977).text(), ["5▒C", ""]);
}
