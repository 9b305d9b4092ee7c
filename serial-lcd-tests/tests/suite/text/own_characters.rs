//! The characters of the user's glyph tables.

use std::sync::LazyLock;

use embedded_graphics::prelude::*;
use serial_lcd_common::api::{Backlog, Bar, Blocking, Driver, Glyph, TextBuffer, glyph, glyphs};
use serial_lcd_sim::{Fault, Screen};
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig, Stop, TextRig};
use serial_lcd_tests::subjects::{SgdA, Sgx120, Small, SmallGreen, Subject};
use serial_lcd_tests::test_on;
use sparkfun_glcd::green::command as green;

use crate::animation::settle;

const FLAG: [u8; 8] = [0b11111, 0b10001, 0b11110, 0b10000, 0b10100, 0b10000, 0b10000, 0b10001];
const OWN: &[(char, Glyph)] = &[
    ('⚑', glyph![0b11111, 0b10001, 0b11110, 0b10000, 0b10100, 0b10000, 0b10000, 0b10001]),
    ('🔋', glyph![0b01110, 0b11011, 0b10001, 0b10001, 0b11111, 0b11111, 0b11111, 0]),
    ('0', glyph![0b01110, 0b10001, 0b10001, 0b10101, 0b10001, 0b10001, 0b01110, 0b00100]),
    ('é', glyph![0b00010, 0b00100, 0b01110, 0b10001, 0b11111, 0b10000, 0b01110, 0]),
    ('⚑', glyph![31, 31, 0, 0, 0, 0, 0, 0]),
    ('\t', glyph![1, 0, 0, 0, 0, 0, 0, 0]),
    ('\n', glyph![2, 0, 0, 0, 0, 0, 0, 0]),
    ('␣', glyph![0, 0, 0, 0, 0, 0, 0, 0]),
];
const TABLES: &[&[(char, Glyph)]] = &[OWN, glyphs::UNITS, glyphs::BLOCKS_ACROSS];

/// The 256 characters from U+0100 on, each with its number in its pixels.
static NUMBERED: LazyLock<[&[(char, Glyph)]; 1]> = LazyLock::new(|| {
    let glyph = |n: u8| Glyph::new([17, n >> 4, 0, n & 15, 0, 0, 0, 21]).unwrap();
    let entries = (0..=255).map(|n| (char::from_u32(0x100 + u32::from(n)).unwrap(), glyph(n)));
    [Vec::from_iter(entries).leak()]
});

fn rig<S: Subject>(front: Front, scrolls: bool) -> TextRig<S> {
    let mut rig = TextRig::<S>::with_text(front, scrolls);
    rig.set_glyphs(TABLES).unwrap();
    rig
}

fn show<S: Subject>(rig: &mut TextRig<S>, text: &str) -> Vec<u8> {
    rig.retype(text);
    let bytes = rig.flushed();
    assert_eq!(rig.sim.violations(), []);
    bytes
}

fn a_glyph_has_its_pixels_in_its_cell<S: Subject>() {
    let width = if S::HAS_SLOTS { 5 } else { 6 };
    let expected = Screen::from_fn(S::sim().screen().size(), |at| {
        let Point { x, y } = at - Point::new(2 * width, 8);
        (0..5).contains(&x) && (0..8).contains(&y) && FLAG[y as usize] << x & 0x10 != 0
    });
    Rig::<S>::on_every_front(|rig| {
        rig.set_glyphs(TABLES)?;
        rig.print("\n  ⚑")?;
        assert_eq!(rig.sim.screen(), expected);
        Ok(())
    });
    let mut rig = rig::<S>(Front::Blocking, false);
    show(&mut rig, "\n  W");
    show(&mut rig, "\n  ⚑");
    assert_eq!(rig.sim.screen(), expected);
}

fn entries_come_before_the_font_and_never_act_as_controls<S: Subject>() {
    let (text, rows) = ("a\u{301}10é\t🔋\nµ°x␣\u{200B}€☃", ["a10é    🔋", "µ°x €?"]);
    for front in FRONTS {
        let (mut plain, mut buffered) = (rig::<S>(front, false), rig::<S>(front, false));
        plain.print(text).unwrap();
        show(&mut buffered, text);
        assert_eq!(plain.sim.shown_text_with(TABLES)[..2], rows);
        assert!(!plain.sim.text()[0].contains(['0', 'e']), "{:?}", plain.sim.text());
        assert_eq!((plain.sim.screen(), plain.sim.violations()), (buffered.sim.screen(), vec![]));
    }
}

fn a_buffer_tells_all_256_entries_apart<S: Subject>() {
    let mut rig = TextRig::<S>::with_text(Front::Blocking, false);
    rig.set_glyphs(&*NUMBERED).unwrap();
    for entries in NUMBERED[0].chunks(8) {
        let text = String::from_iter(entries.iter().map(|entry| entry.0));
        show(&mut rig, &text);
        assert_eq!(rig.sim.shown_text_with(&*NUMBERED)[0], text);
        assert_eq!(show(&mut rig, &text), []);
    }
    rig.restore().unwrap();
    assert_eq!(rig.sim.shown_text_with(&*NUMBERED)[0], "ǸǹǺǻǼǽǾǿ");
}

fn a_log_takes_its_entries_along<S: Subject>() {
    let mut rig = rig::<S>(Front::Blocking, true);
    let line = |n: usize| ["1 µs", "€ 2", "", "three", "4 ⚑"][n % 5];
    let rows = rig.sim.text().len();
    for n in 0..rows + 6 {
        rig.type_text(&format!("{}\n", line(n)));
        rig.flush().unwrap();
    }
    assert_eq!(rig.sim.shown_text_with(TABLES), Vec::from_iter((6..rows + 6).map(line)));
    assert_eq!(rig.sim.violations(), []);
}

fn a_step_of_a_bar_costs_what_its_one_cell_does<S: Subject>() {
    let (mut bar, mut cell) = (rig::<S>(Front::Blocking, false), rig::<S>(Front::Blocking, false));
    for step in 1..=15 {
        let text = Bar::new(step, 15, 3).to_string();
        let (column, last) = text.trim_end().chars().enumerate().last().unwrap();
        cell.set_cursor(column as u8, 0).unwrap();
        cell.type_text(&last.to_string());
        assert_eq!(show(&mut bar, &text), cell.flushed());
        assert_eq!(bar.sim.shown_text_with(TABLES)[0], text.trim_end());
    }
}

fn a_borrowed_buffer_shows_replacements_on_a_driver_with_no_tables<S: Subject>() {
    let (sim, mut buffer) = (S::sim(), TextBuffer::new());
    let new = || {
        Driver::<S::Module, Blocking<_, _>>::new(sim.port(), sim.delay(), S::config(Backlog::NONE))
    };
    let mut first = new().into_buffered_with(&mut buffer);
    first.set_glyphs(TABLES).unwrap();
    first.print("5 µA €");
    first.clear();
    first.print("5 µA");
    let mut second = new().into_buffered_with(&mut buffer);
    second.init_cold().unwrap();
    sim.inject(Fault::WriteError { after: 500, kind: embedded_io::ErrorKind::Other });
    second.flush().unwrap();
    assert_eq!((sim.text()[0].as_str(), sim.violations()), ("5 ?A", vec![]));
}

test_on!(all:
    a_borrowed_buffer_shows_replacements_on_a_driver_with_no_tables,
    a_glyph_has_its_pixels_in_its_cell,
    entries_come_before_the_font_and_never_act_as_controls,
    a_buffer_tells_all_256_entries_apart,
    a_step_of_a_bar_costs_what_its_one_cell_does
);
test_on!(a_log_takes_its_entries_along: SgdA, Sgx120, Small, LargeGreenScrolling, P27977);

#[test]
fn more_than_256_entries_are_refused_and_the_old_tables_stay() {
    let mut rig = rig::<Small>(Front::Blocking, false);
    let Err(Stop::Error(error)) = rig.set_glyphs(vec![NUMBERED[0], &OWN[..1]].leak()) else {
        panic!("257 entries were taken")
    };
    assert_eq!(error.to_string(), "length 257 is outside 0..=256");
    show(&mut rig, "µ");
    assert_eq!(rig.sim.shown_text_with(TABLES)[0], "µ");
}

#[test]
fn new_tables_change_the_cells_that_a_buffer_has() -> Outcome {
    let mut rig = rig::<Small>(Front::Blocking, false);
    show(&mut rig, "⚑ x €");
    rig.set_glyphs(&[glyphs::ARROWS])?;
    rig.flush()?;
    assert_eq!(rig.sim.shown_text_with(&[glyphs::ARROWS])[0], "← x ?");
    Ok(())
}

#[test]
fn each_module_sends_a_glyph_in_its_own_way() {
    let sends = |bytes: Vec<u8>, expected: &[u8]| assert_eq!(bytes, expected);
    sends(
        show(&mut rig::<SgdA>(Front::Async, false), "ab▍c"),
        b"S\x02abB\x06\xFF\xFF\0\0\0\0P\x12\0S\x01c",
    );
    sends(show(&mut rig::<Sgx120>(Front::Async, false), "▍"), b" \x1BLA@AG\x1BL@@@G");
    sends(
        show(&mut rig::<Small>(Front::Async, false), "▍"),
        b" |\x0C\x01\0\x01\x07\x01|\x0C\0\0\0\x07\x01",
    );
    sends(
        show(&mut rig::<SmallGreen>(Front::Async, false), "▍"),
        b"|\x16\0\0\x01\x05\x08\xFF\xFF\0\0\0",
    );
}

#[test]
fn an_entry_that_is_written_into_an_open_string_is_not_lost() {
    let mut rig = rig::<SgdA>(Front::Polled, false);
    rig.type_text("abcdefghijkl");
    rig.patience = Some(2);
    assert_eq!(rig.flush(), Err(Stop::Abandoned));
    assert!(rig.sim.take_bytes().starts_with(b"S\x0C"));
    rig.retype("abcdefghijµl");
    settle(&mut rig);
    assert_eq!(rig.sim.shown_text_with(TABLES)[0], "abcdefghijµl");
}

#[test]
fn a_highlight_alone_is_a_change() -> Outcome {
    fn check<S: Subject>(highlight: impl Fn(&mut TextRig<S>, bool) -> Outcome) -> Outcome {
        let mut rig = rig::<S>(Front::Blocking, false);
        for (is_on, lit) in [(false, 16), (true, 32), (true, 32), (false, 16)] {
            highlight(&mut rig, is_on)?;
            show(&mut rig, "▍");
            assert_eq!(rig.lit().len(), lit);
        }
        Ok(())
    }
    use sgx120::command::Inverse;
    check::<Sgx120>(|rig, on| rig.send(if on { Inverse::On } else { Inverse::Off }))?;
    check::<SmallGreen>(|rig, on| {
        rig.send(if on { green::Inverse::On } else { green::Inverse::Off })
    })
}

#[test]
fn the_sgx_120_doubles_a_glyph_and_has_it_in_a_field() -> Outcome {
    use sgx120::command::{Font, RightAligned, SetCursor, SetFont};
    let mut rig = rig::<Sgx120>(Front::Blocking, false);
    rig.send(SetCursor::new(5, 0))?;
    rig.send(RightAligned::new(4, "µ1.€")?)?;
    assert_eq!(rig.sim.shown_text_with(TABLES)[0], "   µ1.€");
    rig.send(SetFont(Font::Large))?;
    show(&mut rig, "⚑");
    let doubled = |Point { x, y }| x < 10 && y < 16 && FLAG[y as usize / 2] << (x / 2) & 0x10 != 0;
    assert_eq!(rig.sim.screen(), Screen::from_fn(Size::new(120, 32), doubled));
    Ok(())
}

#[test]
fn greens_small_font_shows_an_entry_as_if_there_were_no_table() -> Outcome {
    let [mut plain, mut buffered] = [(); 2].map(|()| rig::<SmallGreen>(Front::Blocking, false));
    buffered.type_text("0é⚑");
    plain.send(green::SetFont(green::Font::Small))?;
    buffered.send(green::SetFont(green::Font::Small))?;
    plain.print("0é⚑")?;
    buffered.flush()?;
    assert_eq!([&plain.sim.text()[0], &buffered.sim.text()[0]], ["0e?"; 2]);
    Ok(())
}
