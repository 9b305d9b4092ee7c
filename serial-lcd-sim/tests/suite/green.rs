//! Green's firmware against its measurements, and each of its traps.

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
fn every_measured_drawing_is_matched() {
    let table = include_str!("../data/sparkfun-green-drawings.tsv");
    let cases = measured_drawings(table, Some(Quirk::FirmwareGreen), <[u8]>::to_vec);
    assert_eq!(cases.len(), 78);
    for case in cases {
        let is_thin_box = case.commands == "7c0f0505090501";
        assert_eq!(case.causes.len(), usize::from(is_thin_box), "{case:?}");
        // The formulas include reception, which the measured time after the last byte does not.
        assert!(is_thin_box || case.busy >= 0.8 * case.measured, "{case:?}");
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
