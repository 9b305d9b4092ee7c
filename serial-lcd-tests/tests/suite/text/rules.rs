//! Text behaves alike on every module, and never acts as a command.

use std::fmt::Write as _;

use embedded_graphics::prelude::*;
use proptest::prelude::*;
use serial_lcd_common::api::{Backlog, Blocking, Driver, Error, Replacement};
use serial_lcd_sim::{Fault, Model, PortError, Sim};
use serial_lcd_tests::rig::{FRONTS, Front, Rig};
use serial_lcd_tests::subjects::{P27977, Small, Subject};
use serial_lcd_tests::test_on;

const NO_CELL: [char; 10] = [
    '\u{AD}',
    '\u{5B4}',
    '\u{64E}',
    '\u{E48}',
    '\u{FEFF}',
    '\u{301}',
    '\u{20D7}',
    '\u{200D}',
    '\u{FE0F}',
    '\u{E0100}',
];

/// What a cell reads on the simulator once `character` is printed there.
pub fn reading<S: Subject>(character: char) -> char {
    use Model::*;
    match (S::MODEL, character) {
        (SgdA, 'µ' | 'μ') => 'µ',
        (SgdA, 'ñ' | 'Ñ') | (Parallax27976 | Parallax27977 | Parallax27979, '¥') => character,
        (Sgx120, '\\' | '~') => ' ',
        (Parallax27976 | Parallax27977 | Parallax27979, '\\' | '~' | '°') => '▒',
        (_, '°') => ' ',
        (_, 'é') => 'e',
        (_, 'ñ') => 'n',
        (_, '−') => '-',
        // A space, with a line drawn over it.
        (Sparkfun128x64 | Sparkfun160x128, '|') => ' ',
        (_, ' '..='~') => character,
        _ => '?',
    }
}

pub fn grid(model: Model) -> (usize, usize) {
    match model {
        Model::SgdA => (14, 6),
        Model::Sparkfun128x64 => (21, 8),
        Model::Sparkfun160x128 => (26, 16),
        Model::Parallax27976 | Model::Parallax27977 => (16, 2),
        _ => (20, 4),
    }
}

/// Splits at each CR LF, LF CR, CR or LF.
fn lines(mut text: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    while let Some(end) = text.find(['\r', '\n']) {
        lines.push(&text[..end]);
        let is_pair = text[end..].starts_with("\r\n") || text[end..].starts_with("\n\r");
        text = &text[end + 1 + usize::from(is_pair)..];
    }
    lines.push(text);
    lines
}

/// The rules, written another way: whole lines first, then rows.
fn layout<S: Subject>(text: &str) -> Vec<String> {
    let (columns, rows) = grid(S::MODEL);
    let mut screen = vec![vec![' '; columns]; rows];
    let mut row = 0;
    for line in lines(&text.replace(NO_CELL, "")) {
        let mut cells = Vec::new();
        for character in line.chars() {
            cells.push(if character == '\t' { ' ' } else { reading::<S>(character) });
            while character == '\t' && cells.len() % columns % 4 != 0 {
                cells.push(' ');
            }
        }
        for chunk in cells.chunks(columns) {
            screen[row % rows][..chunk.len()].copy_from_slice(chunk);
            row += 1;
        }
        row += usize::from(cells.is_empty());
    }
    screen.iter().map(|row| row.iter().collect::<String>().trim_end().to_owned()).collect()
}

fn piece() -> impl Strategy<Value = String> {
    let character = prop_oneof![
        4 => prop::char::range(' ', '~'),
        2 => prop::sample::select(vec!['\r', '\n', '\t', '|', '\\', '~', '\u{1b}', 'ñ', 'μ', '¥', '°', 'é', '−']),
        1 => prop::sample::select(NO_CELL.to_vec()),
        1 => prop_oneof![prop::char::range('\0', '\u{9F}'), prop::char::range('\u{180}', '\u{2BB}')],
        1 => prop_oneof![prop::char::range('\u{4E00}', '\u{D7FF}'), prop::char::range('\u{1F300}', '\u{1FAFF}')],
    ];
    prop_oneof![4 => prop::collection::vec(character, 0..40).prop_map(String::from_iter), 1 => "[a-z]{14,26}\r?"]
}

fn any_text_gives_the_expected_screen<S: Subject>() {
    let check = |pieces: Vec<String>| {
        for front in FRONTS {
            let mut rig = Rig::<S>::started(front);
            let before = rig.sim.status();
            pieces.iter().for_each(|piece| rig.print(piece).unwrap());
            prop_assert_eq!(rig.sim.text(), layout::<S>(&pieces.concat()));
            prop_assert_eq!(rig.sim.violations(), []);
            let mut after = rig.sim.status();
            (after.peak_buffer, after.glyphs) = (before.peak_buffer, before.glyphs.clone());
            prop_assert_eq!(after, before);
        }
        Ok(())
    };
    crate::seeded(60).run(&prop::collection::vec(piece(), 1..12), check).unwrap();
}

fn new_lines_are_one_each_even_across_calls<S: Subject>() {
    let full = "x".repeat(grid(S::MODEL).0);
    for pieces in [["\n", ""], ["\r", ""], ["\r\n", ""], ["\r", "\n"], ["\n", "\r"]] {
        for first in ["a", &full] {
            let mut rig = Rig::<S>::started(Front::Blocking);
            [first, pieces[0], pieces[1], "b"].iter().for_each(|piece| rig.print(piece).unwrap());
            assert_eq!(rig.sim.text()[..2], [first, "b"]);
        }
    }
}

fn both_formatting_macros_print<S: Subject>() {
    let sim = S::sim();
    let mut lcd = Driver::<S::Module, Blocking<_, _>>::new(
        sim.port(),
        sim.delay(),
        S::config(Backlog::DEFAULT),
    );
    lcd.init().unwrap();
    writeln!(lcd, "{}\u{2103}C\t{:.1}", 21, 0.25).unwrap();
    ufmt::uwrite!(lcd, "{} e\u{301}", -7).unwrap();
    assert_eq!(
        (&sim.text()[..2], sim.violations()),
        (&["21?C    0.2".to_owned(), "-7 e".to_owned()][..], vec![])
    );
}

test_on!(all: any_text_gives_the_expected_screen, new_lines_are_one_each_even_across_calls, both_formatting_macros_print);

#[test]
fn the_sparkfun_draws_the_two_characters_that_it_cannot_print() {
    let mut rig = Rig::<Small>::started(Front::Blocking);
    rig.print(&format!("{}|]", " ".repeat(20))).unwrap();
    let bracket = [(1, 8), (2, 8), (2, 9), (2, 10), (2, 11), (2, 12), (2, 13), (1, 14), (2, 14)];
    let expected = (0..7).map(|y| Point::new(122, y)).chain(bracket.map(Point::from));
    assert!(rig.sim.screen().lit().eq(expected), "{}", rig.sim.screen());
}

#[test]
fn the_sparkfun_draws_a_bracket_that_is_the_replacement_too() {
    let sim = Small::sim();
    let config = Small::config(Backlog::NONE).with_replacement(Replacement::new(']').unwrap());
    let mut lcd = sparkfun_glcd::Lcd::new(sim.port(), sim.delay(), config);
    lcd.init().and_then(|()| lcd.print("[OK] \\ \u{4E2D}")).unwrap();
    assert_eq!(sim.text()[0], "[OK] \\ ]");
}

fn parallax(
    sim: &Sim,
    replacement: char,
) -> parallax_lcd::Lcd<parallax_lcd::Model27977, serial_lcd_sim::Port, serial_lcd_sim::Delay> {
    let config =
        P27977::config(Backlog::NONE).with_replacement(Replacement::new(replacement).unwrap());
    let mut lcd = parallax_lcd::Lcd::new(sim.port(), sim.delay(), config);
    lcd.init().unwrap();
    lcd
}

#[test]
fn the_replacement_is_a_choice_but_never_a_command() {
    let sim = P27977::sim();
    parallax(&sim, '#').print("€").unwrap();
    assert_eq!(sim.text()[0], "#");
    assert!(
        ['|', '\\', '~', '\u{1b}', 'é']
            .into_iter()
            .all(|character| Replacement::new(character).is_err())
    );
}

#[test]
fn formatting_keeps_the_cause_of_an_error() {
    struct Broken;
    impl std::fmt::Display for Broken {
        fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            Err(std::fmt::Error)
        }
    }
    let (sim, kind) = (P27977::sim(), embedded_io::ErrorKind::BrokenPipe);
    let mut lcd = parallax(&sim, '?');
    sim.inject(Fault::WriteError { after: 0, kind });
    assert_eq!(write!(lcd, "a"), Err(Error::Port(PortError(kind))));
    sim.inject(Fault::WriteError { after: 0, kind });
    assert!(lcd.write_str("a").is_err());
    assert_eq!((lcd.take_error(), lcd.take_error()), (Some(Error::Port(PortError(kind))), None));
    assert_eq!(write!(lcd, "xy{Broken}"), Err(Error::Format));
    lcd.print("b").unwrap();
    assert_eq!(sim.text()[0], "by");
}
