//! Reading drawn characters and the cursor, from bare bytes.

use serial_lcd_sim::{Model, Quirk, Sim};

use crate::bare::{causes, send, started};

/// Two pixels at the top left.
const TICK: [u8; 8] = [0b11000, 0, 0, 0, 0, 0, 0, 0];
const FULL: [u8; 8] = [0b11111; 8];
const TABLES: &[&[(char, [u8; 8])]] = &[&[('█', FULL), ('α', TICK)], &[('β', TICK), ('∅', [0; 8])]];

#[test]
fn a_picture_reads_as_the_first_character_that_has_it() {
    let sim = started(Model::SgdA);
    send(&sim, b"S\x019B\x06\0\x07\x05\x07\0\0B\x06\x01\x01\0\0\0\0S\x02 C");
    assert_eq!(sim.text()[0], "9   C");
    assert_eq!(sim.shown_text()[0], "9°  C");
    assert_eq!(sim.shown_text_with(TABLES)[0], "9°α C");
    let ring = [0b01110, 0b01010, 0b01110, 0, 0, 0, 0, 0];
    assert_eq!(sim.shown_text_with(&[&[('º', ring)]])[0], "9º  C");
}

#[test]
fn the_gap_tells_a_highlight_from_a_block() {
    for (columns, expected) in [
        (b"\xFF\xFF\xFF\xFF\xFF\0", "█"),
        (b"\xFF\xFF\xFF\xFF\xFF\xFF", ""),
        (b"\0\0\0\0\0\xFF", "█"),
        (b"\xFE\xFE\xFF\xFF\xFF\xFF", "α"),
        (b"\x01\x01\0\0\0\x80", ""),
        (b"\x01\x03\0\0\0\0", ""),
    ] {
        let sim = started(Model::SgdA);
        send(&sim, &[b"B\x06".as_slice(), columns].concat());
        assert_eq!(sim.shown_text_with(TABLES)[0], expected, "{columns:?}");
    }
}

#[test]
fn a_slot_reads_as_what_it_holds_now() {
    let sim = started(Model::Parallax27977);
    send(&sim, b"\xFA\x18\0\0\0\0\0\0\0\xFB\x01\0\0\0\0\0\0\0a\x02\x03\x15");
    assert_eq!(sim.shown_text_with(TABLES), ["aα▒", ""]);
    send(&sim, b"\xFA\x1F\x1F\x1F\x1F\x1F\x1F\x1F\x1F");
    assert_eq!(sim.shown_text_with(TABLES), ["a█▒", ""]);
    assert_eq!(sim.shown_text(), ["a▒▒", ""]);
}

#[test]
fn a_large_glyph_is_read_in_the_font_that_it_was_drawn_in() {
    // Ten columns of a wide block are also a small highlighted space and four more columns.
    const FOUR: [u8; 8] = [0b11110; 8];
    for (before, expected) in [(&b"\x1BFA"[..], "█"), (b"\x1BFA ", "█"), (b"  \x1BFA", " ▊")]
    {
        let sim = started(Model::Sgx120);
        send(&sim, before);
        for x in 64..74 {
            send(&sim, &[0x1B, b'L', x, 64, x, 64 + 7]);
        }
        send(&sim, b"\x1BF@");
        assert_eq!(sim.shown_text_with(&[&[('█', FULL), ('▊', FOUR)]])[0], expected, "{before:?}");
        assert_eq!(causes(&sim), []);
    }
}

#[test]
fn the_cursor_is_in_cells_of_the_font_in_use() {
    for (model, quirk, bytes, expected) in [
        (Model::SgdA, None, &b"P\x0C\x10S\x01a"[..], (3, 2)),
        (Model::Sgx120, None, b"\rabc", (3, 1)),
        (Model::Sgx120, None, b"\x1BFC\rabc", (3, 1)),
        (Model::Sparkfun128x64, None, b"|\x18\x0C|\x19\x10a", (3, 2)),
        (Model::Sparkfun128x64, Some(Quirk::Firmware2009), b"|\x18\x0C|\x19\x2Fa", (3, 2)),
        (Model::Sparkfun128x64, Some(Quirk::FirmwareGreen), b"|\x18\x0C|\x19\x10a", (3, 2)),
        (Model::Parallax27979, None, b"\xAAa", (3, 2)),
        (Model::Parallax27977, None, b"\xA3a", (0, 0)),
    ] {
        let sim = quirk.into_iter().fold(Sim::new(model), Sim::with_quirk);
        sim.finish();
        send(&sim, bytes);
        assert_eq!(sim.cursor(), expected, "{model:?} {quirk:?}");
    }
}
