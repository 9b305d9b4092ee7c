//! `--overflow`, `--align`, `--width` and `--font`.

use serial_lcd_sim::{Model, Quirk, Sim};

use crate::{COMMANDS, MODULES, Workdir, input};

#[track_caller]
fn assert_both_show(options: &str, text: &[u8], expected: &str) {
    for command in COMMANDS {
        let shown = Workdir::new().rows_on_2x16(&format!("{command}{options}"), text);
        assert_eq!(shown, expected, "{command}{options}");
    }
}

#[test]
fn nothing_invisible_pushes_text_off_the_screen() {
    assert_both_show("", &input("full-row-trailing-space.txt"), "Boiler room 21 C/Hall 19 C");
    assert_both_show("", b"first\n0123456789abcdef \t  ", "first/0123456789abcdef");
    assert_both_show(
        "",
        "first\n0123456789abcdef\u{200B}\x07\n".as_bytes(),
        "first/0123456789abcdef",
    );
    assert_both_show("", b"Boiler\nHall\n  ", "Boiler/Hall");
    assert_both_show("", &input("form-feed-in-text.txt"), "12:00/");
    assert_both_show("", &input("form-feed-newline.txt"), "Up 1/Load 1");
    let workdir = Workdir::new();
    assert_eq!(workdir.rows_on_2x16("text -", &input("spaces-only-last-row.txt")), "Boiler/Hall");
    assert_eq!(workdir.rows_on_2x16("text -", b"one\x0C\ntwo\x0C"), "one/two");
}

#[test]
fn odd_spaces_push_nothing_off_the_screen_and_a_no_break_one_still_joins_words() {
    for space in ['\u{A0}', '\u{2009}', '\u{202F}'] {
        let text = format!("first\n0123456789abcdef{space}\n{space}");
        assert_both_show("", text.as_bytes(), "first/0123456789abcdef");
        assert_both_show(" --align right", format!("5{space}").as_bytes(), "               5/");
    }
    let text = "The boiler is 21\u{A0}C".as_bytes();
    assert_both_show(" --overflow words", text, "The boiler is/21 C");
}

#[test]
fn a_second_carriage_return_before_a_new_line_takes_no_row() {
    assert_both_show("", &input("cr-cr-lf.txt"), "a/b");
}

#[test]
fn spaces_that_text_follows_keep_their_cells() {
    assert_both_show("", b"0123456789abcdef  x", "0123456789abcdef/  x");
    assert_both_show("", b"b\n  c\td", "b/  c d");
}

#[test]
fn a_character_takes_one_cell_or_none_and_in_follow_a_wide_one_takes_two() {
    let (workdir, text) = (Workdir::new(), "日本e\u{301}😀\u{FFFD}\u{81}\x7F.\tx".as_bytes());
    assert_eq!(workdir.rows_on_2x16("text -", text), "RBe???. x/");
    assert_eq!(workdir.rows_on_2x16("follow", text), "RiBee? ??.  x/");
}

#[test]
fn an_escape_string_that_is_never_closed_ends_with_its_line() {
    for start in ["\x1B]0;title", "\x1BPq", "\x1B_", "\x1Bktitle", "\x1B[12", "\x1B"] {
        assert_both_show("", format!("one{start}\ntwo").as_bytes(), "one/two");
    }
}

#[test]
fn a_long_line_wraps_or_is_broken_between_words_or_is_cut() {
    let line = b"The boiler room is at 21 C\n";
    assert_both_show(" --overflow wrap", line, "The boiler room/is at 21 C");
    assert_both_show(" --overflow wrap", &line[4..], "boiler room is a/t 21 C");
    assert_both_show(" --overflow words", &line[4..], "boiler room is/at 21 C");
    assert_both_show(" --overflow words", b"0123456789abcdefgh ij", "0123456789abcdef/gh ij");
    assert_both_show(" --overflow cut", &[&line[4..], b"Hall"].concat(), "boiler room is a/Hall");
    let long = "0123456789".repeat(300) + "\nHall";
    assert_both_show(" --overflow cut", long.as_bytes(), "0123456789012345/Hall");
}

#[test]
fn each_row_is_aligned() {
    assert_both_show(" --align right", b"21 C \nHall", "            21 C/            Hall");
    assert_both_show(" --align center", b"21 C\n  odd", "      21 C/      odd");
    let text = b"boiler room is at 21 C";
    assert_both_show(" --align center --overflow words", text, " boiler room is/    at 21 C");
}

#[test]
fn a_marquee_goes_round_once_at_the_end_and_leaves_short_lines_still() {
    let (workdir, round) = (Workdir::new(), "abcdefghijklmnopqr   abcdefghijklmnop");
    for command in COMMANDS {
        let arguments = format!("--module parallax-2x16 {command} --overflow scroll --align right");
        workdir.succeed(&arguments, b"abcdefghijklmnopqr\nstill\n");
        let mut frames = workdir.frames(Model::Parallax27977, |sim| (sim.text(), sim.now()));
        frames.dedup_by(|a, b| a.0 == b.0);
        let rows = |at: usize| [round[at..at + 16].trim_end(), "           still"];
        let shown: Vec<_> = frames.iter().map(|frame| frame.0.clone()).collect();
        assert_eq!(shown, (0..=21).map(rows).collect::<Vec<_>>(), "{command}");
        let step = (frames[21].1 - frames[1].1).as_millis() / 20;
        assert!((299..=301).contains(&step), "{step}");
    }
}

/// Gives `sim` the bytes of a run with `--keep`.
fn keep(workdir: &Workdir, sim: &Sim, arguments: &str, text: &[u8]) -> String {
    let output = workdir.run_with_input(&format!("--keep --trace out.trace {arguments}"), text);
    for byte in workdir.trace().bytes() {
        embedded_io::Write::write_all(&mut sim.port(), &[byte]).unwrap();
        sim.finish();
    }
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn a_width_replaces_one_reading_and_nothing_else() {
    let workdir = Workdir::new();
    for (module, model) in MODULES {
        workdir.succeed(&format!("--module {module} text -"), b"a 1000 C\nb 2000 C");
        let sim = workdir.replayed(model);
        for (options, text, rows, warning) in [
            ("", "99\n", ["a 99   C", "b 2000 C"], ""),
            (" --align right", "7", ["a    7 C", "b 2000 C"], ""),
            ("", "", ["a      C", "b 2000 C"], ""),
            (
                "",
                "12345",
                ["a 1234 C", "b 2000 C"],
                "warning: a line takes 5 cells and there is room for 4, so it is cut\n",
            ),
            (" --overflow words", "ab cde", ["a ab   C", "b cde  C"], ""),
        ] {
            let arguments = format!("--module {module} text - --at 2,0 --width 4{options}");
            assert_eq!(keep(&workdir, &sim, &arguments, text.as_bytes()), warning);
            assert_eq!(sim.text()[..2], rows, "{module}");
        }
    }
}

#[test]
fn with_no_width_only_what_is_typed_is_written() {
    let workdir = Workdir::new();
    for command in COMMANDS {
        workdir.succeed("--module parallax-2x16 text -", b"0123456789\nabcdefghij");
        let sim = workdir.replayed(Model::Parallax27977);
        keep(&workdir, &sim, &format!("--module parallax-2x16 {command}"), b"x \n   ");
        assert_eq!(sim.text(), ["x 23456789", "   defghij"], "{command}");
    }
    let sim = workdir.replayed(Model::Parallax27977);
    keep(&workdir, &sim, "--module parallax-2x16 text --at 9,1 tail", b"");
    keep(&workdir, &sim, "--module parallax-2x16 follow", b"one\x0Ctwo");
    assert_eq!(sim.text(), ["two", ""]);
}

#[test]
fn a_font_changes_how_many_cells_there_are() {
    let workdir = Workdir::new();
    for (module, model, font, columns, rows) in [
        ("sgx120", Model::Sgx120, "small", 20, 4),
        ("sgx120", Model::Sgx120, "wide", 10, 4),
        ("sgx120", Model::Sgx120, "tall", 20, 2),
        ("sgx120", Model::Sgx120, "large", 10, 2),
        ("sparkfun-128x64 --firmware green", Model::Sparkfun128x64, "small", 32, 10),
        ("sparkfun-160x128 --firmware green", Model::Sparkfun160x128, "small", 40, 21),
    ] {
        let full: Vec<_> = ('a'..).take(rows).map(|c| c.to_string().repeat(columns)).collect();
        for command in COMMANDS {
            let arguments = format!("--module {module} {command} --font {font}");
            workdir.succeed(&arguments, full.concat().as_bytes());
            let quirk = module.ends_with("green").then_some(Quirk::FirmwareGreen);
            let sim = quirk.into_iter().fold(Sim::new(model), Sim::with_quirk);
            sim.replay(&workdir.trace());
            // A wide or tall character reads as itself and as blanks.
            let mut shown: Vec<_> = sim.text().iter().map(|row| row.replace(' ', "")).collect();
            shown.retain(|row| !row.is_empty());
            assert_eq!((&shown, sim.violations()), (&full, vec![]), "{arguments}");
        }
    }
}
