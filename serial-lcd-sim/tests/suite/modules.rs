//! The simulated modules, driven by bare bytes.

use embedded_graphics::prelude::*;
use embedded_io::{Read, ReadReady, Write};
use serial_lcd_sim::{Cause, Fault, Model, Quirk, Screen, Sim};

use crate::bare::{causes, lit, send, started};

#[test]
fn a_byte_during_start_up_is_lost_and_named() {
    for &model in Model::ALL {
        let sim = Sim::new(model).with_baud(9600);
        send(&sim, b"N");
        assert_eq!(sim.violations()[0].to_string(), "at 1041 us, byte 4E: sent during start-up");
        let is_sparkfun = model.default_baud() == 115_200;
        assert_eq!(sim.status().baud, if is_sparkfun { 115_200 } else { 9600 });
        assert_eq!(sim.text()[0], if is_sparkfun { "115200" } else { "" });
    }
}

#[test]
fn modules_with_no_buffer_lose_what_comes_while_they_clear() {
    for (model, bytes) in [(Model::SgdA, b"NX"), (Model::Parallax27979, b"\x0Ca")] {
        let sim = started(model);
        send(&sim, bytes);
        assert_eq!(causes(&sim), [Cause::WhileBusy]);
        assert_eq!(lit(&sim), []);
    }
}

#[test]
fn undocumented_arguments_are_violations() {
    for (model, bytes) in [
        (Model::SgdA, &b"P\0\x01B\x01\xFF"[..]),
        (Model::SgdA, b"P\x53\0B\x02\0\0"),
        (Model::SgdA, b"P\x4F\0S\x01a"),
        (Model::SgdA, b"P\x54\0"),
        (Model::SgdA, b"D\x40"),
        (Model::SgdA, b"T\0\0\x11"),
        (Model::SgdA, b"ZN"),
        (Model::Sgx120, b"\x1BX\x51"),
        (Model::Sgx120, b"\x1BA@@\x1BBA\x1BBA"),
        (Model::Sgx120, b"\xC3"),
        (Model::Parallax27976, b"\x11"),
        (Model::Parallax27977, b"\x90"),
        (Model::Parallax27977, b"\xDC"),
    ] {
        let sim = started(model);
        send(&sim, bytes);
        assert!(matches!(causes(&sim)[..], [Cause::Undocumented(_)]), "{bytes:?}");
    }
}

#[test]
fn the_sgx120_buffers_64_bytes_and_no_nul() {
    let sim = started(Model::Sgx120);
    send(&sim, &[&b"\x1BEB"[..], &[0; 100], &[b'a'; 64]].concat());
    assert_eq!((causes(&sim), sim.status().peak_buffer), (vec![], 64));
    send(&sim, &[&b"\x1BEB"[..], &[b'a'; 65]].concat());
    assert_eq!(causes(&sim), [Cause::Overrun]);
}

#[test]
fn the_sgx120_reads_decimal_numbers_and_aligns_fields() {
    let sim = started(Model::Sgx120);
    send(&sim, b"\x1025 \x12412.5\r\nx");
    assert_eq!(sim.text(), ["", "   12.5", "x", ""]);
}

#[test]
fn the_sgx120_wraps_a_page_number_and_can_lock_its_font() {
    let sim = started(Model::Sgx120);
    send(&sim, b"\x1BP@@\x1BX_");
    assert_eq!((sim.status().eeprom[14 * 480], sim.status().stored_writes), (1, 1));
    assert!(matches!(causes(&sim)[..], [Cause::Undocumented(_)]));
    let sim = sim.with_quirk(Quirk::FontLocked);
    sim.finish();
    send(&sim, b"\x1BX@\x1BXA\x1BXB");
    assert_eq!(sim.status().stored_writes, 2);
}

#[test]
fn an_sgx120_font_change_goes_up_and_to_the_right() {
    let sim = started(Model::Sgx120);
    send(&sim, b"\r\r\rabc\x1BFCd");
    assert_eq!(sim.text(), ["", "", "    d", "abc"]);
}

#[test]
fn the_parallax_queues_24_notes() {
    let sim = started(Model::Parallax27977);
    send(&sim, &[&[0xD4, 0xD8][..], &[0xDC; 25]].concat());
    assert_eq!(causes(&sim), [Cause::Backlog]);
    assert_eq!(sim.status().tones[23].hertz, 440.0);
}

#[test]
fn most_parallax_units_come_with_two_glyphs() {
    let loaded = |sim: Sim| sim.status().glyphs.iter().filter(|rows| **rows != [0; 8]).count();
    assert_eq!(loaded(Sim::new(Model::Parallax27977)), 2);
    assert_eq!(loaded(Sim::new(Model::Parallax27977).with_quirk(Quirk::EmptyGlyphSlots)), 0);
}

#[test]
fn an_answer_takes_its_time_and_a_wrong_baud_rate_gets_none() {
    let sim = started(Model::SgdA);
    let (mut port, mut answer) = (sim.port(), [0]);
    port.write_all(b"R\0").unwrap();
    assert_eq!(port.read_ready(), Ok(false));
    port.read_exact(&mut answer).unwrap();
    assert_eq!((answer, sim.now().as_micros()), ([0xFF], 204_625));
    port.set_baud(2400);
    send(&sim, b"X");
    assert!(port.read(&mut answer).is_err());
    assert_eq!(causes(&sim), [Cause::WrongBaud]);
}

#[test]
fn the_wire_corrupts_and_loses_the_bytes_that_it_is_told_to() {
    let sim = started(Model::Parallax27977);
    sim.inject(Fault::Corrupt { after: 1, mask: 0x20 });
    sim.inject(Fault::Lose { after: 2, count: 2 });
    send(&sim, b"abcde");
    assert_eq!(sim.text(), ["aBe", ""]);
}

#[test]
fn a_screen_prints_as_text_art() {
    let screen = Screen::from_fn(Size::new(4, 3), |point| point.x > point.y);
    assert_eq!(screen.to_string(), "┌────┐\n│ ▀██│\n│   ▀│\n└────┘");
}
