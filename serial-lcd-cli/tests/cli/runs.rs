//! `demo`, `text`, `replay` and `test-card` on the simulator.

use serial_lcd_sim::{Model, Quirk, Sim};

use crate::{MODULES, TABLES, Workdir};

#[test]
fn the_demo_ends_on_its_last_reading_on_every_module() {
    let workdir = Workdir::new();
    for (module, model) in MODULES {
        let art = workdir.succeed(&format!("--module {module} demo"), b"");
        let (screen, sim) = (workdir.snapshot(), workdir.replayed(model));
        assert_eq!(screen, sim.screen());
        let rows = sim.shown_text_with(TABLES);
        let bar = match module {
            "sgd-a" => "████▎",
            "sparkfun-128x64" => "█████████▎",
            "sparkfun-160x128" => "████████████▊",
            "parallax-2x16" => "█████▋",
            _ => "████████▋",
        };
        assert_eq!(rows[1], format!("fan 72% {bar}"));
        if module.starts_with("parallax") {
            assert!(rows[0].starts_with("21.5°C 48µA ") && rows[0].ends_with(" ▒▒▒▒"), "{rows:?}");
        } else {
            // The chart's border and its trace cross this column.
            let chart = screen.lit().filter(|at| at.x == 2 && at.y >= 16).count();
            assert_eq!((rows[0].as_str(), chart), ("21.5°C 48µA", 3));
            assert_eq!(art, format!("{screen}\n"));
        }
    }
}

#[test]
fn the_options_for_odd_units_change_the_bytes_and_not_the_picture() {
    let workdir = Workdir::new();
    for (usual, option) in [
        ("sparkfun-160x128", "--firmware 2009"),
        ("sparkfun-128x64", "--firmware green"),
        ("sparkfun-160x128", "--firmware green"),
        ("sparkfun-128x64", "--baud 9600"),
        ("sgx120", "--margin 50"),
        ("sgx120", "--cold"),
        ("sgd-a", "--bit-order bit7-on-top"),
        ("sgd-a", "--write-only"),
    ] {
        workdir.succeed(&format!("--module {usual} demo"), b"");
        let (screen, trace) = (workdir.snapshot(), workdir.trace());
        workdir.succeed(&format!("--module {usual} {option} demo"), b"");
        assert_eq!(workdir.snapshot(), screen, "{option}");
        assert_ne!(workdir.trace(), trace, "{option}");
        // The trace names its module, and may be replayed onto itself.
        workdir.succeed("replay out.trace", b"");
        assert_eq!(workdir.snapshot(), screen, "{option}");
    }
}

#[test]
fn text_is_the_same_however_its_file_was_saved() {
    let (workdir, text) = (Workdir::new(), "café €5\r\n-b\u{1b}\n");
    let utf_16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let files = [
        text.into(),
        format!("\u{FEFF}{text}").into_bytes(),
        utf_16(u16::to_le_bytes),
        utf_16(u16::to_be_bytes),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        b"caf\xE9 \x805\r\n-b\x1B\n".to_vec(),
    ];
    for (module, model) in MODULES {
        for file in &files {
            workdir.succeed(&format!("--module {module} text -"), file);
            assert_eq!(workdir.replayed(model).shown_text_with(TABLES)[..2], ["cafe €5", "-b"]);
        }
        workdir.succeed(&format!("--module {module} text -5"), b"");
        assert_eq!(workdir.replayed(model).text()[0], "-5");
    }
}

#[test]
fn a_trace_has_the_documented_form() {
    let workdir = Workdir::new();
    workdir.succeed("--module parallax-2x16 --cold text Hi", b"");
    let trace = std::fs::read_to_string(workdir.path("out.trace")).unwrap();
    assert_eq!(
        trace,
        "# serial-lcd trace 1\n# recorded with --module parallax-2x16 --baud 19200\n110521 16\n111042 0C\n117063 48\n117583 69\n"
    );
}

#[test]
fn a_replay_lists_its_violations_and_fails() {
    let workdir = Workdir::new();
    std::fs::write(workdir.path("hurried"), "1042 58\n300000 4E\n301042 58\n").unwrap();
    let output = workdir.run_with_input("--module sgd-a replay hurried", b"");
    let expected = "violation at 1042 us, byte 58: sent during start-up\nviolation at 301042 us, byte 58: sent while busy\n";
    assert_eq!(
        (String::from_utf8_lossy(&output.stderr).as_ref(), output.status.code()),
        (expected, Some(1))
    );
}

#[test]
fn the_test_card_names_the_options_and_stores_nothing() {
    let workdir = Workdir::new();
    for (module, model) in MODULES {
        let words = workdir.succeed(&format!("--module {module} test-card"), b"");
        let sim = workdir.replayed(model);
        assert_eq!((sim.status().stored_writes, sim.text()[0].as_str()), (0, "0123456789"));
        let options: &[_] = match model {
            Model::SgdA => &["--margin", "--bit-order", "--tone-order"],
            Model::Sparkfun128x64 | Model::Sparkfun160x128 => &["--margin", "--firmware"],
            _ => &["--margin", "--baud"],
        };
        assert!(options.iter().all(|option| words.contains(option)), "{words}");
    }
    workdir.succeed("--firmware 2009 test-card", b"");
    workdir.succeed("--module sgd-a --tone-order duration-last test-card", b"");
    assert!(workdir.trace().bytes().windows(4).any(|bytes| bytes == [b'T', 249, 2, 62]));
}

#[test]
fn the_test_card_tells_the_three_firmwares_apart() {
    let workdir = Workdir::new();
    // What a unit shows once the bytes up to and including `marker` have reached it.
    let shown = |quirk: Option<Quirk>, marker: &[u8]| {
        let (trace, sim) = (
            workdir.trace(),
            quirk.into_iter().fold(Sim::new(Model::Sparkfun128x64), Sim::with_quirk),
        );
        let end = trace.bytes().windows(marker.len()).position(|bytes| bytes == marker).unwrap()
            + marker.len();
        sim.replay(&trace.events()[..end].iter().copied().collect());
        assert_eq!(sim.status().stored_writes, 0);
        sim
    };
    assert!(workdir.succeed("test-card", b"").contains("start again with --firmware green"));
    assert_eq!(shown(None, b"a\\b").text()[0], "a b");
    assert_eq!(shown(Some(Quirk::FirmwareGreen), b"a\\b").text()[0], "a\\b");
    assert!(
        workdir.succeed("--firmware green test-card", b"").contains("without --firmware green")
    );
    assert_eq!(shown(Some(Quirk::FirmwareGreen), b"a\\b").text()[0], "a\\b");
    for stock in [None, Some(Quirk::Firmware2009)] {
        assert!(!shown(stock, b"a\\b").text().concat().contains('\\'));
    }
}

#[test]
fn clear_backlight_and_beep() {
    let workdir = Workdir::new();
    for (arguments, end) in [
        ("--module parallax-2x16 --keep clear", &b"\x0C"[..]),
        ("--module parallax-2x16 backlight on", b"\x11"),
        ("--module parallax-2x16 backlight off", b"\x12"),
        ("--module sgx120 backlight 100", b"\x0E"),
        ("backlight 40", b"|\x02\x28"),
        ("--firmware green backlight 40%", b"|\x42\x28"),
    ] {
        workdir.succeed(arguments, b"");
        assert!(workdir.trace().bytes().ends_with(end), "{arguments}");
    }
    for (module, model) in [MODULES[0], MODULES[4]] {
        workdir.succeed(&format!("--module {module} beep"), b"");
        assert!((870.0..890.0).contains(&workdir.replayed(model).status().tones[0].hertz));
    }
}
