//! The trace format, and arbitrary input to the reader and the modules.

use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serial_lcd_sim::{Event, Model, Quirk, Sim, Trace};

/// As version 1 writes it. Every later release must read it.
const VERSION_1: &str = "# serial-lcd trace 1\n200000 48\n200521 69\n300000 frame\n";

#[test]
fn version_1_is_read_replayed_and_written_back() {
    let sim = Sim::new(Model::Parallax27977);
    sim.replay(&VERSION_1.parse().unwrap());
    assert_eq!(sim.text(), ["Hi", ""]);
    assert_eq!(sim.trace().to_string(), VERSION_1);
}

#[test]
fn editors_may_change_line_ends_and_spacing() {
    let edited = "\u{FEFF}# note\r\n\r\n 200000\t48 \r200521 69\r\n300000 frame";
    assert_eq!(edited.parse::<Trace>(), VERSION_1.parse());
}

#[test]
fn a_bad_line_is_named() {
    for (text, error) in [
        ("1 00\n2", "line 2: expected a time and then a byte or \"frame\", found \"2\""),
        ("-1 00", "line 1: \"-1\" is not a whole number of microseconds"),
        ("1 100", "line 1: \"100\" is neither a byte in hex nor \"frame\""),
        ("5 00\n4 00", "line 2: the time 4 is before that of the line above"),
        ("# serial-lcd trace 2", "line 1: the trace is of version 2, and 1 is the latest known"),
    ] {
        assert_eq!(text.parse::<Trace>().unwrap_err().to_string(), error);
    }
}

/// Any byte, but often one that opens a command.
fn byte() -> impl Strategy<Value = u8> {
    prop_oneof![any::<u8>(), 0..32u8, b'A'..=b'Z', b'0'..=b'9', Just(b'|'), Just(0x1B)]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_is_a_trace_or_an_error_on_one_of_its_lines(text in "(\\PC{0,6}|[0-9]{1,21} ([0-9a-f]{1,3}|frame)\n|#.*\n|\r)*") {
        match text.parse::<Trace>() {
            Ok(trace) => {
                Sim::new(Model::Sgx120).replay(&trace);
                prop_assert_eq!(trace.to_string().parse(), Ok(trace));
            }
            Err(error) => prop_assert!(error.line <= text.split(['\r', '\n']).count()),
        }
    }

    #[test]
    fn every_module_takes_any_bytes(
        bytes in prop::collection::vec((byte(), prop_oneof![0..200u64, 0..3_000_000u64]), 0..400),
        quirk in prop::sample::select(vec![Quirk::FontLocked, Quirk::Firmware2009, Quirk::FirmwareGreen]),
    ) {
        let mut time = Duration::ZERO;
        let trace: Trace = bytes.iter().map(|&(byte, gap)| {
            time += Duration::from_micros(gap);
            Event::Byte { time, byte }
        }).collect();
        for &model in Model::ALL {
            let sim = Sim::new(model).with_quirk(quirk);
            let rows = sim.text().len();
            sim.replay(&trace);
            prop_assert_eq!(&sim.trace(), &trace);
            prop_assert_eq!(sim.text().len(), rows);
            prop_assert!(sim.screen().lit().all(|pixel| pixel.y < rows as i32 * 8));
        }
    }
}
