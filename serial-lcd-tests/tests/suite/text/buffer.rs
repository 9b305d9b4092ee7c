//! The text buffer, on every module and front.

use fastrand::Rng;
use serial_lcd_common::api::{Backlog, TextBuffer};
use serial_lcd_common::kit::{Clear, ClearToEndOfRow, SetCursor};
use serial_lcd_sim::{Hal, Quirk};
use serial_lcd_tests::rig::{FRONTS, Front, Rig, TextRig};
use serial_lcd_tests::subjects::Subject;
use serial_lcd_tests::test_on;

use super::rules::{grid, reading};

/// An independent model: rows of characters, and a cursor that may wait past the end of its row.
struct Grid {
    rows: Vec<Vec<char>>,
    column: usize,
    row: usize,
    scrolls: bool,
}

impl Grid {
    fn new((columns, rows): (usize, usize), scrolls: bool) -> Self {
        Self { rows: vec![vec![' '; columns]; rows], column: 0, row: 0, scrolls }
    }

    fn make_room(&mut self) {
        if self.row == self.rows.len() && self.scrolls {
            self.rows.rotate_left(1);
            self.row -= 1;
            self.rows[self.row].fill(' ');
        }
        self.row %= self.rows.len();
    }

    fn print(&mut self, text: &str) {
        for character in text.chars() {
            if character == '\n' || self.column == self.rows[0].len() {
                self.make_room();
                (self.column, self.row) = (0, self.row + 1);
            }
            if character != '\n' {
                self.make_room();
                self.rows[self.row][self.column] = character;
                self.column += 1;
            }
        }
    }

    fn clear_to_end_of_row(&mut self) {
        let row = if self.scrolls { self.row } else { self.row % self.rows.len() };
        self.rows.iter_mut().skip(row).take(1).for_each(|row| row[self.column..].fill(' '));
    }

    fn text<S: Subject>(&self) -> Vec<String> {
        let read = |row: &Vec<char>| row.iter().map(|c| reading::<S>(*c)).collect::<String>();
        self.rows.iter().map(|row| read(row).trim_end().to_owned()).collect()
    }
}

fn random_text(rng: &mut Rng) -> String {
    let alphabet: Vec<_> = "aab01  \n\\~|]°é€".chars().collect();
    let length = if rng.u8(..8) == 0 { 60 } else { 6 };
    (0..rng.usize(..length)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
}

fn random_edits_match_an_independent_grid<S: Subject>() {
    let (size, mut rng) = (grid(S::MODEL), Rng::with_seed(1));
    for (front, scrolls) in FRONTS.into_iter().flat_map(|front| [(front, false), (front, true)]) {
        let (mut rig, mut model) =
            (TextRig::<S>::with_text(front, scrolls), Grid::new(size, scrolls));
        let mut reference = Rig::<S>::started(Front::Blocking);
        for round in 0..400 {
            match rng.u8(..40) {
                0 => {
                    rig.retype("");
                    model = Grid::new(size, scrolls);
                }
                1 => rig.print("stray text").unwrap(),
                2..10 => {
                    (model.column, model.row) = (rng.usize(..size.0), rng.usize(..size.1));
                    let (column, row) = (model.column as u8, model.row as u8);
                    if rng.bool() {
                        rig.set_cursor(column, row)
                    } else {
                        rig.send(SetCursor::new(column, row))
                    }
                    .unwrap();
                }
                10..13 => {
                    if rng.bool() {
                        rig.clear_to_end_of_row()
                    } else {
                        rig.send(ClearToEndOfRow::new()).unwrap()
                    }
                    model.clear_to_end_of_row();
                }
                13..16 => {
                    rig.patience = Some(rng.usize(..30));
                    let _ = rig.flush();
                    rig.patience = None;
                }
                16..30 => {
                    let text = random_text(&mut rng);
                    rig.type_text(&text);
                    model.print(&text);
                }
                _ => {
                    rig.flush().unwrap();
                    assert_eq!(rig.sim.text(), model.text::<S>(), "{front:?} {round}");
                    assert_eq!(rig.flushed(), []);
                    // Drawn characters read as spaces, so the pixels are compared too.
                    let whole: String = model.rows.concat().into_iter().collect();
                    reference.send(Clear).and_then(|()| reference.print(&whole)).unwrap();
                    assert_eq!(rig.sim.screen(), reference.sim.screen(), "{front:?} {round}");
                }
            }
        }
        assert_eq!(rig.sim.violations(), []);
    }
}

fn random_edits_on_the_plain_driver_match_it_too<S: Subject>() {
    let (size, mut rng) = (grid(S::MODEL), Rng::with_seed(2));
    for front in FRONTS {
        let (mut rig, mut model) = (Rig::<S>::started(front), Grid::new(size, false));
        for _ in 0..150 {
            if rng.bool() {
                (model.column, model.row) = (rng.usize(..size.0), rng.usize(..size.1));
                rig.send(SetCursor::new(model.column as u8, model.row as u8)).unwrap();
            }
            let text = random_text(&mut rng);
            rig.print(&text).unwrap();
            model.print(&text);
            if rng.bool() {
                rig.send(ClearToEndOfRow::new()).unwrap();
                model.clear_to_end_of_row();
            }
            assert_eq!(rig.sim.text(), model.text::<S>());
        }
        assert_eq!(rig.sim.violations(), []);
    }
}

fn one_changed_digit_costs_at_most_7_bytes<S: Subject>() {
    let (columns, rows) = grid(S::MODEL);
    let mut rig = TextRig::<S>::with_text(Front::Blocking, false);
    rig.retype(&"0".repeat(columns * rows));
    rig.flush().unwrap();
    for cell in (0..columns * rows).rev() {
        rig.set_cursor((cell % columns) as u8, (cell / columns) as u8).unwrap();
        rig.type_text("1");
        let mut bytes = rig.flushed();
        if S::QUIRK == Some(Quirk::Firmware2009) {
            bytes.dedup_by(|a, b| (*a, *b) == (b'|', b'|'));
        }
        assert!(bytes.len() <= 7, "{cell} {bytes:?}");
    }
}

fn a_log_scrolls_and_leaves_no_row_empty<S: Subject>() {
    let mut rig = TextRig::<S>::with_text(Front::Blocking, true);
    (0..30).for_each(|line| rig.type_text(&format!("line {line}\n")));
    rig.flush().unwrap();
    let expected: Vec<_> = (30 - grid(S::MODEL).1..30).map(|line| format!("line {line}")).collect();
    assert_eq!(rig.sim.text(), expected);
}

fn resume_keeps_the_screen_and_takes_milliseconds<S: Subject>() {
    for front in FRONTS {
        let mut before = Rig::<S>::started_on(Hal::RP2040_HAL, front);
        before.print("T 21\nfan").unwrap();
        before.sim.finish();
        let (sim, start) = (before.sim.clone(), before.sim.now());
        let mut rig = TextRig::<S>::with_buffer(&sim, front, Backlog::NONE, TextBuffer::new());
        rig.resume().and_then(|()| rig.set_cursor(2, 0)).unwrap();
        rig.type_text("9 ");
        rig.flush().unwrap();
        let (expected, most_millis) = match S::QUIRK {
            Some(Quirk::Firmware2009) => (["  9", ""], 200),
            // A write-only SGD-A may be asleep, and cannot say when it is awake.
            _ if S::MODEL == serial_lcd_sim::Model::SgdA => (["T 9", "fan"], 110),
            _ => (["T 9", "fan"], 25),
        };
        assert_eq!((&sim.text()[..2], sim.violations()), (&expected.map(String::from)[..], vec![]));
        assert!(
            (sim.now() - start).as_millis() <= most_millis || front == Front::Polled,
            "{:?}",
            sim.now() - start
        );
    }
}

fn resume_copes_with_whatever_modes_were_left<S: Subject>() {
    let [mut used, mut fresh] = [(); 2].map(|()| Rig::<S>::started(Front::Blocking));
    let mut rng = Rng::with_seed(7);
    (0..Rig::<S>::KINDS).for_each(|kind| used.step(kind, &mut rng).unwrap());
    used.sim.finish();
    let mut resumed = Rig::<S>::on(&used.sim, Front::Blocking);
    resumed.resume().unwrap();
    for rig in [&mut resumed, &mut fresh] {
        rig.send(Clear).and_then(|()| rig.print("AB\n1°")).unwrap();
    }
    assert_eq!((used.sim.screen(), used.sim.violations()), (fresh.sim.screen(), vec![]));
}

test_on!(all: random_edits_match_an_independent_grid, random_edits_on_the_plain_driver_match_it_too);
test_on!(all: one_changed_digit_costs_at_most_7_bytes, a_log_scrolls_and_leaves_no_row_empty);
test_on!(all: resume_keeps_the_screen_and_takes_milliseconds, resume_copes_with_whatever_modes_were_left);
