//! Green's firmware against its measurements, and each of its traps.

use std::time::Duration;

use embedded_io::Read;
use serial_lcd_sim::{Cause, Model, Quirk, Sim};

use crate::bare::{causes, lit, measured_drawings, send};

const SMALL: Model = Model::Sparkfun128x64;
const LARGE: Model = Model::Sparkfun160x128;

fn started(model: Model) -> Sim {
    let sim = Sim::new(model).with_quirk(Quirk::FirmwareGreen);
    sim.finish();
    send(&sim, b"|\0");
    sim
}

fn received(sim: &Sim) -> Vec<u8> {
    let mut byte = [0];
    std::iter::from_fn(|| sim.port().read(&mut byte).ok().map(|_| byte[0])).collect()
}

#[test]
fn finish_waits_for_the_splash_screen_to_be_drawn() {
    for (model, millis) in [(SMALL, 139), (LARGE, 126)] {
        let sim = Sim::new(model).with_quirk(Quirk::FirmwareGreen);
        sim.finish();
        assert_eq!(sim.now(), Duration::from_millis(millis));
    }
}

/// Whether a simulated time is within 4% and 30 µs of the measured one.
fn is_close(micros: f64, measured: f64) -> bool {
    (micros - measured).abs() <= 0.04 * measured + 30.0
}

/// The 32-bit FNV-1a hash of the x and y of each pixel.
fn checksum(pixels: &[(i32, i32)]) -> u32 {
    let coordinates = pixels.iter().flat_map(|(x, y)| [*x as u32, *y as u32]);
    coordinates.fold(0x811C_9DC5, |hash, value| (hash ^ value).wrapping_mul(0x0100_0193))
}

#[test]
fn every_shape_and_mode_has_its_measured_pixels_and_time() {
    let table = include_str!("../data/sparkfun-green-sequence.tsv");
    for (panel, model) in [("128x64", SMALL), ("160x128", LARGE)] {
        let sim = started(model);
        let rows: Vec<_> = table.lines().filter(|row| row.starts_with(panel)).collect();
        assert!(rows.len() > 300);
        let mut mistimed = Vec::new();
        for row in rows {
            let [_, hex, measured, count, sum] = row.split('\t').collect::<Vec<_>>()[..] else {
                panic!("{row}")
            };
            let byte = |at| u8::from_str_radix(&hex[2 * at..][..2], 16).unwrap();
            let busy = send(&sim, &(0..hex.len() / 2).map(byte).collect::<Vec<_>>());
            // Any EEPROM write had ended before the next command was measured.
            sim.advance(Duration::from_millis(4));
            let pixels = lit(&sim);
            let drawn = format!("{} {:08x}", pixels.len(), checksum(&pixels));
            assert_eq!(drawn, format!("{count} {sum}"), "{row}");
            if !is_close(busy.as_secs_f64() * 1e6, measured.parse().unwrap()) {
                mistimed.push(format!("{hex:.40} takes {busy:?}, not {measured} µs"));
            }
        }
        assert!(mistimed.is_empty(), "{panel}: {mistimed:#?}");
    }
}

#[test]
fn the_demo_ends_in_the_stored_font() {
    let [with_demo, without] = [&b"|\x48\x01|\x04AB"[..], b"AB"].map(|bytes| {
        let sim = started(SMALL);
        send(&sim, bytes);
        lit(&sim)
    });
    assert_eq!(with_demo, without);
}

#[test]
fn every_measured_drawing_is_matched() {
    let table = include_str!("../data/sparkfun-green-drawings.tsv");
    let cases = measured_drawings(table, Some(Quirk::FirmwareGreen), <[u8]>::to_vec);
    assert_eq!(cases.len(), 78);
    for case in cases {
        let is_thin_box = case.commands == "7c0f0505090501";
        assert_eq!(case.causes.len(), usize::from(is_thin_box), "{case:?}");
        assert!(is_close(case.busy, case.measured), "{case:?}");
    }
}

#[test]
fn a_whole_frame_keeps_up_with_the_line() {
    for (model, width, height, measured) in [(SMALL, 128, 64, 91.4), (LARGE, 160, 128, 224.2)] {
        let sim = started(model);
        let start = sim.now();
        send(
            &sim,
            &[
                &[b'|', 0x16, 0, 0, 1, width, height],
                &vec![0xFF; usize::from(width) * usize::from(height) / 8][..],
            ]
            .concat(),
        );
        assert!(
            ((sim.now() - start).as_secs_f64() * 1000.0 - measured).abs() < 0.3,
            "{:?}",
            sim.now() - start
        );
        assert_eq!(lit(&sim).len(), usize::from(width) * usize::from(height));
    }
}

#[test]
fn an_unaligned_band_is_held_back_on_the_small_panel() {
    let sim = started(SMALL);
    send(&sim, &[&b"|\x16\0\x03\x01\x80\x18"[..], &[1; 384]].concat());
    assert!((160..230).contains(&sim.status().peak_buffer), "{}", sim.status().peak_buffer);
}

#[test]
fn each_trap_is_a_violation() {
    let long_text = [&b"|\x59\0\0\0"[..], &[b'a'; 255]].concat();
    let large_sprite = [&b"|\x15\x05\x11\x10"[..], &[0; 34]].concat();
    for (model, bytes, hangs) in [
        (SMALL, &b"|\x0C\0\0\x80\0\x01"[..], false),
        (SMALL, b"|\x16\x7F\0\x01\x02\x08\0\0", false),
        (LARGE, b"|\x46\0\0\xF8\0", true),
        (LARGE, b"|\x0C\x05\0\x05\xFF\x01", true),
        (LARGE, b"|\x0F\0\0\x09\0\x01", true),
        (SMALL, b"|\x0F\x03\x01\x03\x09\x01", false),
        (SMALL, b"|\x16\0\0\x01\x81\x01", false),
        (SMALL, b"|\x16\0\0\x09\x01\x08", false),
        (LARGE, b"|\x11\x01\x05\x05\x05\x05\x09\x89", false),
        (SMALL, &long_text, true),
        (SMALL, &large_sprite, true),
        (LARGE, b"|\x52\0|\x05\0\0\x01\x01", false),
    ] {
        let sim = started(model);
        send(&sim, bytes);
        assert!(matches!(causes(&sim)[..], [Cause::FirmwareFault(_)]), "{bytes:?}");
        assert_eq!(sim.status().hung, hangs, "{bytes:?}");
    }
}

#[test]
fn it_answers_and_controls_the_flow() {
    let sim = started(LARGE);
    send(&sim, b"|\x17\x01|\x1E\x21|\x1E\x0A");
    assert_eq!(received(&sim), [0x11, 0x01, 0x51, 38, 0x51, 8]);
    send(&sim, &[b'a'; 200]);
    let signals = received(&sim);
    assert!(matches!(signals[..], [0x13, .., 0x13, 0x11]), "{signals:?}");
    send(&sim, &[b'a'; 280]);
    assert!(causes(&sim) == [Cause::Overrun] && received(&sim).contains(&0xFF));
}

#[test]
fn text_wraps_and_scrolls_and_the_video_command_always_inverts() {
    let sim = started(SMALL);
    send(&sim, b"|\x58\0\x38\\]||\nb");
    assert_eq!(sim.text()[6..], ["\\]↓", "b"]);
    send(&sim, b"|\0|\x52\x01");
    assert_eq!((lit(&sim).len(), sim.status().stored_writes), (128 * 64, 0));
}

#[test]
fn the_small_font_reads_in_its_own_cells() {
    for (model, columns, rows) in [(SMALL, 32, 10), (LARGE, 40, 21)] {
        let sim = started(model);
        let full_row = &"abcdefghijklmnopqrstuvwxyz0123456789ABCD"[..columns];
        send(&sim, b"|\x48\x01Hello World\n");
        send(&sim, full_row.as_bytes());
        send(&sim, &[b'|', 0x58, 4 * (columns as u8 - 3), 6 * (rows as u8 - 1), b'e', b'n', b'd']);
        let mut expected = vec![String::new(); rows];
        (expected[0], expected[1]) = ("Hello World".into(), full_row.into());
        expected[rows - 1] = format!("{:>columns$}", "end");
        assert_eq!(sim.text(), expected);
        send(&sim, b"|\0");
        assert_eq!(sim.text(), vec![""; rows]);
        send(&sim, b"|\x48\0Hello");
        assert_eq!((sim.text().len(), &*sim.text()[0]), (rows * 6 / 8 + 1, "Hello"));
    }
}

#[test]
fn a_small_character_stays_until_it_is_replaced_and_moves_with_a_scroll() {
    let sim = started(SMALL);
    send(&sim, b"|\x48\x01abcdef\nghijkl\nmnopqr\x08");
    // A character, an erase of one cell of two rows, and a bitmap.
    send(&sim, b"|\x58\x04\x06X|\x05\x0C\0\x0F\x0B|\x16\0\x0C\x01\x03\x06\0\0\0");
    assert_eq!(sim.text()[..3], ["abc ef", "gXi kl", " nopq"]);
    // Three scrolls are four rows.
    send(&sim, b"|\0|\x58\0\x36last|\x58\0\x40\n\n\n");
    assert_eq!(sim.text(), ["", "", "", "", "", "last", "", "", "", ""]);
}

#[test]
fn a_character_paints_the_gap_before_it_in_its_own_mode() {
    for (model, reversed) in [(SMALL, false), (SMALL, true), (LARGE, false), (LARGE, true)] {
        for (font, width, height) in [(0, 6, 8), (1, 4, 6)] {
            let dark_columns = |text: &[u8]| {
                let sim = started(model);
                send(&sim, &[b'|', 0x52, (!reversed).into(), b'|', 0x48, font, b'|', 0]);
                send(&sim, text);
                let mut columns: Vec<_> = lit(&sim).iter().map(|pixel| pixel.0).collect();
                columns.sort();
                columns.dedup();
                assert_eq!(lit(&sim).len(), columns.len() * height);
                columns
            };
            assert_eq!(dark_columns(b"|\x0A\0  "), Vec::from_iter(0..2 * width - 1));
            assert_eq!(dark_columns(b"|\x0A\0 |\x0A\x01 "), Vec::from_iter(0..width - 1));
            assert_eq!(dark_columns(b" |\x0A\0 "), Vec::from_iter(width - 1..2 * width - 1));
            // A backspace ignores the text mode. Like an erase, it draws in reverse video.
            let end = if reversed { 2 * width } else { width };
            assert_eq!(dark_columns(b"|\x0A\0  \x08"), Vec::from_iter(0..end));
        }
    }
}

#[test]
fn a_character_takes_its_measured_time_in_either_mode() {
    // Two characters from (0, 0), and two from (12, 3).
    for (model, font, measured) in [
        (SMALL, 0, [159.0, 196.0, 484.0, 704.0]),
        (SMALL, 1, [207.0, 292.0, 350.0, 571.0]),
        (LARGE, 0, [497.0, 1395.0, 930.0, 963.0]),
        (LARGE, 1, [402.0, 778.0, 403.0, 775.0]),
    ] {
        for mode in [0, 1] {
            let sim = started(model);
            send(&sim, &[b'|', 0x48, font, b'|', 0, b'|', 0x0A, mode]);
            let times = [[0, 0], [12, 3]].map(|[x, y]| {
                send(&sim, &[b'|', 0x58, x, y]);
                [b"H", b"i"].map(|character| send(&sim, character).as_secs_f64() * 1e6)
            });
            let mut pairs = times.as_flattened().iter().zip(measured);
            assert!(
                pairs.all(|(time, measured)| is_close(*time, measured)),
                "{times:?}, not {measured:?}"
            );
        }
    }
}

#[test]
fn a_query_gives_the_present_video_mode_and_not_the_stored_one() {
    let sim = started(SMALL);
    send(&sim, b"|\x1E\x04|\x52\0|\x1E\x04");
    assert_eq!((received(&sim), sim.status().stored_writes), (vec![0x11, 0x51, 1, 0x51, 0], 0));
}
