//! `follow` on the simulator.

use std::io::Write;

use embedded_graphics::prelude::*;
use serial_lcd_sim::{Model, Screen};

use crate::{MODULES, Workdir, input};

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

#[track_caller]
fn assert_shows(cases: &[(&str, &str)]) {
    let workdir = Workdir::new();
    for (text, expected) in cases {
        assert_eq!(workdir.rows_on_2x16("follow", text.as_bytes()), *expected, "{text:?}");
    }
}

#[test]
fn what_real_programs_print_is_shown_right() {
    let workdir = Workdir::new();
    for (name, expected) in [
        ("cr-progress.txt", "Job/30%"),
        ("backspace.txt", "Work done/"),
        ("watch.txt", "12:00:05/"),
        ("cr-cr-lf.txt", "a/b"),
        ("stray-escape.txt", "two/"),
        ("wide-then-move.txt", "WeDu 80 C/"),
        ("tab-over-text.txt", "Temp22  21 C/"),
        ("insert-mode.txt", "T=21C/"),
        ("index.txt", "one/   two"),
        ("screen-title.txt", "$ ls/"),
        ("box-dec.txt", "+--+/|70|"),
    ] {
        for overflow in ["wrap", "words", "cut", "scroll"] {
            let shown =
                workdir.rows_on_2x16(&format!("follow --overflow {overflow}"), &input(name));
            assert_eq!(shown, expected, "{name}, {overflow}");
        }
    }
}

#[test]
fn a_clear_ends_a_screen_and_is_not_shown_by_itself() {
    let (workdir, file) = (Workdir::new(), String::from_utf8(input("clear-screen.txt")).unwrap());
    for clear in ["\x1B[H\x1B[2J", "\x1B[2J\x1B[H", "\x1B[H\x1B[J", "\x1B[H\x1B[2J\x1B[3J", "\x1Bc"]
    {
        workdir.succeed(
            "--module parallax-4x20 follow",
            file.replace("\x1B[H\x1B[2J", clear).as_bytes(),
        );
        let frames = workdir.frames(Model::Parallax27979, |sim| sim.text().join("/"));
        assert_eq!(frames, ["Up 1/Load 1//", "Up 2/Load 2//"], "{clear:?}");
    }
}

#[test]
fn a_carriage_return_ends_a_line_until_the_input_is_seen_to_be_for_a_terminal() {
    assert_shows(&[
        ("one\rtwo\rthree\r", "two/three"),
        ("one\r\rtwo\rthree\r", "two/three"),
        ("\x1B[H\x1B[2J\x1B[1mone\x1B[m\rtwo\r", "one/two"),
        ("old\r\x0C\rone\rtwo\r\x0C\r", "one/two"),
        ("one\r\ntwo\r\n", "one/two"),
        ("\r10%\r20%\r30%", "30%/"),
        ("100 left\r\x1B[K9 left", "9 left/"),
        ("Job\n0123456789abcdef\rX", "Job/X123456789abcdef"),
    ]);
}

#[test]
fn a_new_line_straight_after_a_form_feed_belongs_to_it() {
    assert_shows(&[
        ("old\x0C\none\ntwo\n\x0C\r\n", "one/two"),
        ("old\x0C\n\ntwo", "/two"),
        ("old\x0C\x1B[H\ntwo", "/two"),
        ("one\x0C\x1B[0m\x1B[?25h\n", "one/"),
    ]);
}

#[test]
fn the_last_new_line_scrolls_only_for_something_to_show() {
    assert_shows(&[
        ("one\ntwo\n\x1B[0m\x1B[K\x1B[J\x1B[1G", "one/two"),
        ("one\ntwo\n\n", "two/"),
        ("one\ntwo\n\t  x", "two/      x"),
        ("one\ntwo\n \x1B[2Cx", "two/   x"),
        ("one\ntwo\n\x1B[HONE\nT\n", "ONE/Two"),
        ("one\ntwo\n\x1B[AT\n", "one/Two"),
        ("one\ntwo\n\x1B[2FO\n", "One/two"),
        ("one\ntwo\n\x1B7\x1B[HO\x1B8three", "two/three"),
        ("one\ntwo\n\x1B[?1049h\x1B[Hother\x1B[?1049lthree", "two/three"),
        // This is how curses scrolls.
        ("\x1B[1;2rone\ntwo\n\x1B[HT", "Two/"),
    ]);
}

#[test]
fn the_cursor_moves_and_erases() {
    assert_shows(&[
        ("\x1B[99;99Hx\x1B[1;3Hy", "  y/               x"),
        ("T \x1B[s100\x1B[u99\x1B[K", "T 99/"),
        ("abcdef\x1B[4D\x1B[2P\n-\x1B[4b", "abef/-----"),
        ("x\x1B[65535by", "xxxxxxxxxxxxxxxx/y"),
        ("0123456789abcde|\x08/", "0123456789abcde//"),
        ("0123456789abcdef\x1B[P\x1B[@", "0123456789abcdef/"),
        ("one\ntwo\x1B[H0123456789abcdef  ", "0123456789abcdef/  o"),
        ("one\ntwo\x1B[H0123456789abcdef  \x1B[H", "0123456789abcdef/  o"),
    ]);
}

#[test]
fn a_wide_character_is_never_split() {
    assert_shows(&[
        ("0123456789abcde温度", "0123456789abcde/WeDu"),
        ("温度!\x1B[2Gx", " xDu!/"),
        ("い😀１!", "i ? 1 !/"),
        ("one\n0123456789abcdef\u{3000}\n", "one/0123456789abcdef"),
        ("\x1B[?7l0123456789abcde温", "0123456789abcde/"),
    ]);
}

#[test]
fn a_tab_erases_nothing_and_stops_at_every_fourth_column() {
    assert_shows(&[
        ("a\tb\tc\td\te", "a   b   c   d/e"),
        ("0123456789abcdef\tx", "0123456789abcdef/    x"),
        ("one\ntwo\x1B[H0123456789abcdef\t", "0123456789abcdef/two"),
        ("abc温\x1B[H\t\tx", "abcWe   x/"),
        ("0123456789\x1B[ZX\x1B[2ZY", "0123Y567X9/"),
        ("\x1B[3g\x1B[7G\x1BH\x1B[Ha\tb\tc", "a     b        c/"),
        ("    b\x1B[H\x1B[4h\ta", "    ab/"),
        ("\x1B[3g\x1Bca\tb", "a   b/"),
    ]);
}

#[test]
fn the_line_drawing_set_is_chosen_and_put_back() {
    assert_shows(&[
        ("\x1B)0q\x0Elqk\x0Fq", "q+-+q/"),
        ("\x1B7\x1B(0qq\x1B8\x1B[2Cqq", "--qq/"),
        ("\x1B(0q\x1B[3b\x1B(Bq", "----q/"),
        ("\x1B(0\x1Bcq", "q/"),
        // This is how `tput sgr0` begins, and it does not make a CR go back.
        ("one\x1B(B\x1B[m\rtwo", "one/two"),
    ]);
}

#[test]
fn terminal_takes_carriage_returns_tabs_and_spaces_as_a_terminal_does() {
    let workdir = Workdir::new();
    for (text, as_script, as_terminal) in [
        (input("cr-after-each.txt"), "Copy 20%/Copy 30%", "Copy 30%/"),
        (input("tab-columns.txt"), "bin  etc/include  src", "bin      etc/include  src"),
        (input("zsh-partial-line.txt"), "$/", "abc#/$"),
        (input("tab-over-text.txt"), "Temp22  21 C/", "Temp    22 C/"),
        ("a\tb\tc\td".into(), "a   b   c   d/", "a       b      c/d"),
        ("0123456789abc\x1B[ZX".into(), "0123456789abX/", "01234567X9abc/"),
        ("one\n0123456789abcdef ".into(), "one/0123456789abcdef", "0123456789abcdef/"),
        ("\x1Bca\tb\rc".into(), "a   b/c", "c       b/"),
        // These rules hold either way.
        ("old\x0C\none\ntwo\n  ".into(), "one/two", "one/two"),
    ] {
        let shown = ["follow", "follow --terminal"].map(|how| workdir.rows_on_2x16(how, &text));
        assert_eq!(shown, [as_script, as_terminal], "{:?}", String::from_utf8_lossy(&text));
    }
}

/// These are the sequences of apt, which come when the screen is full.
#[test]
fn a_status_row_stays_below_a_region_that_scrolls() {
    let (workdir, status) = (Workdir::new(), "\x1B7\x1B[4;0fProgress: 20%\x1B8");
    let text = format!("1\n2\n3\n4\n\n\x1B7\x1B[0;3r\x1B8\x1B[1A{status}Unpacking\r\nSetting up");
    workdir.succeed("--module parallax-4x20 follow", text.as_bytes());
    assert_eq!(
        workdir.replayed(Model::Parallax27979).text(),
        ["4", "Unpacking", "Setting up", "Progress: 20%"]
    );
}

#[test]
fn a_region_with_no_bottom_scrolls_at_once_too() {
    let workdir = Workdir::new();
    workdir.succeed("--module parallax-4x20 follow", b"a\nb\nc\nd\x1B[2r\x1B[4;1H\n");
    assert_eq!(workdir.replayed(Model::Parallax27979).text(), ["a", "c", "d", ""]);
}

#[test]
fn a_reverse_index_moves_up_within_a_region_and_scrolls_at_its_top() {
    let workdir = Workdir::new();
    let text = b"top\x1B[2;4r\x1B[?6h\x1B[2;1Ha\x1BMb\x1BMc";
    workdir.succeed("--module parallax-4x20 follow", text);
    assert_eq!(workdir.replayed(Model::Parallax27979).text(), ["top", "  c", " b", "a"]);
}

/// This is how curses fills the last cell of the screen, and then changes the one before it.
#[test]
fn with_wrapping_off_the_cursor_stays_in_the_last_column() {
    let (workdir, text) = (Workdir::new(), b"\x1B[2;1H0123456789abcde\x1B[?7lf\x1B[?7h\x08X");
    for overflow in ["wrap", "words", "cut", "scroll"] {
        let shown = workdir.rows_on_2x16(&format!("follow --overflow {overflow}"), text);
        assert_eq!(shown, "/0123456789abcdXf", "{overflow}");
    }
    assert_shows(&[
        ("\x1B[?7l0123456789abcdefgh\nnext", "0123456789abcdeh/next"),
        ("\x1B[?7l\x1B[?7h0123456789abcdefgh", "0123456789abcdef/gh"),
        ("\x1B[?7l\x1Bc0123456789abcdefgh", "0123456789abcdef/gh"),
    ]);
}

#[test]
fn words_are_kept_whole_in_a_line_of_any_length() {
    let text = "1234567 ".repeat(127) + "123456 boiler room";
    assert_eq!(
        Workdir::new().rows_on_2x16("follow --overflow words", text.as_bytes()),
        "1234567 123456/boiler room"
    );
}

#[test]
fn inverse_cells_are_shown_where_the_module_can() {
    let workdir = Workdir::new();
    for (module, width, height, can) in [
        ("sgx120", 6, 8, true),
        ("sparkfun-128x64 --firmware green", 6, 8, true),
        ("sparkfun-128x64 --firmware green --font small", 4, 6, true),
        ("sparkfun-128x64", 6, 8, false),
    ] {
        let arguments = format!("follow --module {module}");
        workdir.succeed(&arguments, b"ab d");
        let plain = workdir.snapshot();
        // The erasing is plain whatever the mode, and the first highlight is written over.
        workdir.succeed(&arguments, b"\x1B[7mxxxx\x0C\x1B[ma\x1B[1;7mb \x1B[K\x1B[27md");
        let is_inverse = |at: Point| can && (width..3 * width).contains(&at.x) && at.y < height;
        let expected = Screen::from_fn(plain.size(), |at| plain.is_on(at) != is_inverse(at));
        assert_eq!(workdir.snapshot(), expected, "{module}");
    }
}

/// These are chosen for the edges of the screen, where a library is most likely to panic.
#[test]
fn any_mixture_of_sequences_leaves_it_working() {
    let parts = "x|0123456789abcde| |\t|\r|\n|\x08|\x0C|日|\u{FE0F}|\x1B7|\x1B8|\x1BM|\x1BE|\x1Bc|\x1B]|\x1B[?6h|\x1B[?1049h|\x1B[?1049l|\x1B[?47h|\x1BD|\x1BH|\x1B[4h|\x1B[4l|\x1B[?7h|\x1B[!p|\x1B#8";
    let mut parts: Vec<_> = parts.split('|').map(String::from).collect();
    for action in "@ABCDEFGHIJKLMPSTXZ`abdegmrsu".chars() {
        parts.extend(
            ["", "1;2", "2;3", "7", "65535;65535"].map(|all| format!("\x1B[{all}{action}")),
        );
    }
    let (workdir, mut random) = (Workdir::new(), fastrand::Rng::with_seed(1));
    for overflow in ["wrap", "words", "cut", "wrap --terminal"] {
        let mut part = || {
            let among = if random.bool() { 10 } else { parts.len() };
            parts[random.usize(..among)].as_str()
        };
        let text: String = (0..10_000).map(|_| part()).chain(["\x0Cstill\nhere"]).collect();
        workdir.succeed(
            &format!("--module parallax-4x20 follow --overflow {overflow}"),
            text.as_bytes(),
        );
        assert_eq!(workdir.replayed(Model::Parallax27979).text(), ["still", "here", "", ""]);
    }
}
