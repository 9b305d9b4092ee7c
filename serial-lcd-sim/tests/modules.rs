//! The simulated modules, driven by bare bytes.

use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_io::{Read, ReadReady, Write};
use serial_lcd_sim::{Cause, Fault, Hal, Model, Quirk, Screen, Sim};

fn started(model: Model) -> Sim {
    let sim = Sim::new(model);
    sim.finish();
    sim
}

/// Sends `bytes` back to back, and returns how long the module is busy after the last.
fn send(sim: &Sim, bytes: &[u8]) -> Duration {
    sim.port().write_all(bytes).unwrap();
    sim.port().flush().unwrap();
    let busy = sim.finished_at() - sim.now();
    sim.finish();
    busy
}

fn causes(sim: &Sim) -> Vec<Cause> {
    sim.take_violations().iter().map(|violation| violation.cause).collect()
}

fn lit(sim: &Sim) -> Vec<(i32, i32)> {
    sim.screen().lit().map(Into::into).collect()
}

#[test]
fn the_sparkfun_matches_every_measured_drawing() {
    let cases: Vec<_> = include_str!("data/sparkfun-drawings.tsv").lines().skip(1).collect();
    assert_eq!(cases.len(), 94);
    for case in cases {
        let [panel, commands, measured, pixels] = case.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{case}")
        };
        let sim =
            started(if panel == "128x64" { Model::Sparkfun128x64 } else { Model::Sparkfun160x128 });
        let mut busy = 0.0;
        for hex in commands.split(' ') {
            let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
            busy = send(&sim, &(0..hex.len()).step_by(2).map(byte).collect::<Vec<_>>())
                .as_secs_f64()
                * 1e6;
        }
        let drawn: Vec<_> = lit(&sim).iter().map(|(x, y)| format!("{x},{y}")).collect();
        assert_eq!(drawn.join(" "), pixels.trim_matches('-'), "{commands}");
        let measured: f64 = measured.parse().unwrap();
        assert!(
            (busy - measured).abs() <= (measured / 10.0).max(10.0),
            "{commands}: {busy} for {measured}"
        );
        assert_eq!(causes(&sim), []);
    }
}

#[test]
fn an_unpaced_sparkfun_string_overruns_where_the_firmware_does() {
    for (model, longest) in [(Model::Sparkfun128x64, 33), (Model::Sparkfun160x128, 34)] {
        let sim = started(model);
        send(&sim, &vec![b'a'; longest]);
        assert_eq!(causes(&sim), vec![Cause::Backlog; longest - 2]);
        send(&sim, &vec![b'a'; longest + 1]);
        assert_eq!(causes(&sim).last(), Some(&Cause::Overrun));
    }
}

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
fn the_sparkfun_text_origin_outlives_a_clear() {
    let sim = started(Model::Sparkfun128x64);
    for bytes in [
        &b"|\x18\x0C"[..],
        b"|\x19\x08",
        b"|\x18\x7B",
        b"|\0",
        b"a",
        b"\\",
        b"\n",
        b"b",
        b"\r",
        b"c",
    ] {
        send(&sim, bytes);
    }
    assert_eq!(sim.text()[..3], ["", "  a b", "  c"]);
}

#[test]
fn an_erase_block_at_255_hangs_the_sparkfun_until_power_off() {
    let sim = started(Model::Sparkfun128x64);
    send(&sim, b"|\x05\0\0\xFF\0");
    send(&sim, b"a");
    assert!(matches!(causes(&sim)[..], [Cause::Undocumented(_), Cause::WhileBusy]));
    sim.power_cycle();
    assert!(!sim.status().hung);
}

#[test]
fn the_2009_sparkfun_counts_y_from_the_bottom_and_erases_lines() {
    let sim = Sim::new(Model::Sparkfun128x64).with_quirk(Quirk::Firmware2009);
    sim.finish();
    send(&sim, b"|\x0C\0\0\x02\0\x01|\x0C\x01\0\x02\0\0");
    assert_eq!((lit(&sim), causes(&sim)), (vec![(0, 63)], vec![]));
    send(&sim, b"|\x0C\0\0\x02\x02\x01\r");
    assert!(matches!(causes(&sim)[..], [Cause::Undocumented(_)]));
    assert_eq!(sim.text()[0], "▒");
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
fn a_ninth_queued_note_is_a_backlog() {
    let sim = started(Model::Parallax27977);
    send(&sim, &[&[0xD4, 0xD8][..], &[0xDC; 9]].concat());
    assert_eq!(causes(&sim), [Cause::Backlog]);
    assert_eq!(sim.status().tones[7].hertz, 440.0);
}

#[test]
fn the_port_writes_short_and_flushes_early_like_each_hal() {
    for (hal, taken, backlog) in
        [(Hal::RP2040_HAL, 33, 0), (Hal::EMBASSY_RP_BUFFERED, 97, 33), (Hal::AVR_HAL, 1, 1)]
    {
        let sim = started(Model::Sgx120).with_hal(hal);
        assert_eq!(sim.port().write(&[0; 200]), Ok(taken));
        sim.port().flush().unwrap();
        assert_eq!(sim.finished_at() - sim.now(), Duration::from_nanos(1_041_667) * backlog);
    }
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
