//! The SparkFun's own two firmwares against their measurements.

use std::time::Duration;

use serial_lcd_sim::{Cause, Event, Model, Quirk, Sim};

use crate::bare::{causes, lit, measured_drawings, send, started};

fn padded(command: &[u8]) -> Vec<u8> {
    [&vec![b'|'; command.len().next_multiple_of(8) - command.len()], command].concat()
}

fn started_2009() -> Sim {
    let sim = Sim::new(Model::Sparkfun128x64).with_quirk(Quirk::Firmware2009);
    sim.finish();
    sim
}

#[test]
fn both_firmwares_match_every_measured_drawing() {
    let v2013 =
        measured_drawings(include_str!("../data/sparkfun-drawings.tsv"), None, <[u8]>::to_vec);
    let table = include_str!("../data/sparkfun-2009-drawings.tsv");
    let v2009 = measured_drawings(table, Some(Quirk::Firmware2009), padded);
    assert_eq!((v2013.len(), v2009.len()), (94, 36));
    for case in v2013.iter().chain(&v2009) {
        assert!((case.busy - case.measured).abs() <= (case.measured / 10.0).max(10.0), "{case:?}");
        assert_eq!(case.causes, [], "{case:?}");
    }
}

#[test]
fn the_fixed_parts_are_at_most_4_microseconds_over_the_measured_ones() {
    // These were measured until the firmware looked for its next byte, where each command is slowest.
    for (command, small, large) in [
        (&b"|\x10\x05\x07\x01"[..], 147.9, 58.8),
        (b"|\x10\x7F\x07\x01", 167.2, 58.8),
        (b"|\x0C\x7F\x06\x7E\x07\x01", 318.0, 121.1),
        (b"|\x05\x7F\x07\x7F\x07", 170.6, 62.2),
        (b"|\x0F\x7F\x0F\x7F\x0F\x01", 674.5, 240.8),
        (b"|\x18\x06", 10.5, 10.5),
        (b"a", 5589.0, 2066.0),
    ] {
        for (model, measured) in [(Model::Sparkfun128x64, small), (Model::Sparkfun160x128, large)] {
            let busy = send(&started(model), command).as_secs_f64() * 1e6;
            assert!((measured..measured + 4.0).contains(&busy), "{model:?} {command:?}: {busy}");
        }
    }
}

#[test]
fn a_byte_that_arrives_during_a_command_holds_it_up() {
    // Alone this pixel takes 167 µs. With a byte behind it, that byte was out of the buffer after 172.6 µs.
    for (second_byte_after, expected) in [(171, vec![Cause::Backlog]), (175, vec![])] {
        let sim = started(Model::Sparkfun128x64);
        let arrivals = [0, 100, 200, 300, 400, 485, 400 + second_byte_after];
        let event = |(micros, byte): (u64, &u8)| Event::Byte {
            time: sim.now() + Duration::from_micros(micros),
            byte: *byte,
        };
        sim.replay(&arrivals.into_iter().zip(b"|\x10\x7F\x07\x01|\0").map(event).collect());
        assert_eq!(causes(&sim), expected);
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
fn the_stock_fonts_have_a_backslash_for_the_closing_bracket() {
    for sim in [started(Model::Sparkfun128x64), started_2009()] {
        b"[\\]".iter().for_each(|byte| _ = send(&sim, &[*byte]));
        assert_eq!(sim.text()[0], "[ \\");
    }
}

#[test]
fn the_2009_firmware_counts_y_from_the_bottom_and_prints_control_codes() {
    let sim = started_2009();
    send(&sim, b"|\x0C\x01\0\x03\0\x01|\x0C\x02\0\x03\0\0");
    assert_eq!((lit(&sim), causes(&sim)), (vec![(1, 63)], vec![]));
    send(&sim, b"|\x0C\0\0\x02\x02\x01\r");
    assert!(matches!(causes(&sim)[..], [Cause::Undocumented(_)]));
    assert_eq!(sim.text()[0], "▒");
}

#[test]
fn erasing_the_bottom_row_hangs_the_2009_firmware() {
    let sim = started_2009();
    send(&sim, b"|\x05\0\0\x01\x01");
    assert!(sim.status().hung && matches!(causes(&sim)[..], [Cause::FirmwareFault(_)]));
}

#[test]
fn the_2009_ring_misreads_at_its_end_and_replays_stale_commands() {
    let sim = started_2009();
    send(&sim, &[&[b'|'; 413][..], b"\x10\x01\x01\x01"].concat());
    assert!(lit(&sim).is_empty() && matches!(causes(&sim)[..], [Cause::FirmwareFault(_)]));

    let sim = started_2009();
    send(&sim, &[&b"|||||\x10\x01\x01\x01|\0"[..], &[b'|'; 405]].concat());
    assert_eq!(causes(&sim), []);
    send(&sim, b"|\x10\x02\x02\x01");
    assert!(matches!(causes(&sim)[..], [Cause::FirmwareFault(_), ..]));
    assert!(sim.finished_at().as_millis() > 2120 + 2 * 41, "the old clear ran again");
}

#[test]
fn the_2009_demo_runs_until_a_byte_comes_and_drops_those_behind_it() {
    let sim = started_2009();
    send(&sim, b"|\x04");
    send(&sim, b"ab");
    send(&sim, b"c");
    assert_eq!((sim.text()[0].as_str(), causes(&sim)), ("c", vec![Cause::WhileBusy]));
}

#[test]
fn the_2009_demo_is_not_ended_by_a_byte_that_came_before_it_began() {
    let sim = started_2009();
    send(&sim, b"|\0|\x04a");
    assert_eq!(causes(&sim), [Cause::WhileBusy]);
    send(&sim, b"b");
    assert_eq!(sim.text()[0], "");
}

/// Sends one byte to a demo that has run for `millis`, and returns the milliseconds until it has ended.
fn end_demo_after(sim: &Sim, millis: u64) -> u128 {
    send(sim, b"|\x04");
    sim.advance(Duration::from_millis(millis));
    send(sim, b"|").as_millis()
}

#[test]
fn the_2009_demo_grows_deaf_and_inverts_the_video_with_each_lap() {
    let (small, large) = (Model::Sparkfun128x64, Model::Sparkfun160x128);
    for (model, after, ends_in, is_inverted) in [
        (small, 10_300, 60..70, false),
        (small, 10_500, 1000..1100, false),
        (small, 23_000, 2000..2100, true),
        (small, 26_000, 60..70, true),
        (large, 1720, 130..150, false),
        (large, 3400, 70..80, false),
        (large, 3600, 400..500, false),
        (large, 5000, 1000..1100, true),
        (large, 13_000, 70..80, false),
    ] {
        let sim = Sim::new(model).with_quirk(Quirk::Firmware2009);
        sim.finish();
        let took = end_demo_after(&sim, after);
        assert!(ends_in.contains(&took), "{model:?} {after}: {took}");
        assert_eq!(sim.status().reversed, is_inverted, "{model:?} {after}");
    }
}

#[test]
fn the_2009_demo_does_not_store_its_inversion() {
    let sim = started_2009();
    for is_stored in [false, true] {
        end_demo_after(&sim, 26_000);
        assert!(matches!(causes(&sim)[..], [Cause::FirmwareFault(_)]));
        assert_eq!(sim.status().reversed, !is_stored);
        sim.power_cycle();
        sim.finish();
        assert_eq!(sim.status().reversed, is_stored);
        send(&sim, b"|\x12");
    }
}

#[test]
fn on_the_2009_firmware_p_and_the_underscore_lose_a_pixel_in_the_corner_cell() {
    let drawn_at = |x: u8, code: u8| {
        let sim = started_2009();
        send(&sim, &[b'|', 0x18, x, b'|', 0x19, 7, code]);
        lit(&sim).len()
    };
    let damaged: Vec<_> =
        (b' '..=b'~').filter(|code| drawn_at(0, *code) != drawn_at(6, *code)).collect();
    assert_eq!(damaged, b"_p");
}

#[test]
fn a_backspace_clears_six_columns_on_the_2009_firmware() {
    let sim = started_2009();
    send(&sim, b"|\x18\x06|\x0C\0\x3F\x07\x3F\x01\x08");
    assert_eq!((lit(&sim), causes(&sim)), (vec![(6, 0), (7, 0)], vec![]));
}
