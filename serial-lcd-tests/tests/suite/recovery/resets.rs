//! The host is reset while the module stays powered.

use std::time::Duration;

use embedded_io::Write;
use serial_lcd_sim::{Event, Hal, Model, Sim, Status, Trace};
use serial_lcd_tests::rig::{FRONTS, Front, Rig};
use serial_lcd_tests::subjects::{
    Large, LargeGreen, P27977, SgdA, SgdAWriteOnly, Sgx120, Small, Small2009, SmallGreen,
    SmallGreenTwoWay, Subject,
};
use serial_lcd_tests::test_on;

use super::{assert_flushes_right, assert_only_filler_was_odd};

/// Whether the bytes before a cut end inside a command that stores whatever finishes it.
fn is_listed_cut(model: Model, sent: &[u8]) -> bool {
    match model {
        Model::SgdA => matches!(sent, [.., b'W'] | [.., b'W', _]),
        Model::Sgx120 => matches!(sent, [.., 0x1B, b'W' | b'X']),
        _ => {
            let mut last_sprite = sent[sent.len().saturating_sub(37)..].windows(3);
            sent.ends_with(b"|\x02")
                || last_sprite.any(|bytes| matches!(bytes, [b'|', 0x15, 0x80..=0xFF]))
        }
    }
}

fn stored(status: Status) -> impl PartialEq + std::fmt::Debug {
    (status.stored_writes, status.eeprom, status.configuration, status.baud, status.hung)
}

/// Starts a new driver, and checks that the module then acts as a fresh one does.
fn assert_restarts<S: Subject>(sim: &Sim, front: Front, context: impl std::fmt::Debug) {
    let mut rig = Rig::<S>::on(sim, front);
    assert_eq!((rig.init(), rig.lit()), (Ok(()), vec![]), "{context:?}");
    assert_only_filler_was_odd(sim, &context);
    let mut fresh = Rig::<S>::started(Front::Blocking);
    for rig in [&mut rig, &mut fresh] {
        rig.print("AB\n12").unwrap();
    }
    assert_eq!(sim.screen(), fresh.sim.screen(), "{context:?}");
    assert_flushes_right(&mut rig, context);
}

fn init_works_after_a_cut_at_any_byte<S: Subject>() {
    let mut rig = Rig::<S>::on(&S::sim(), Front::Blocking);
    rig.init().unwrap();
    rig.every_command().unwrap();
    let trace = rig.sim.trace();
    for cut in 0..=trace.events().len() {
        let sent: Trace = trace.events()[..cut].iter().copied().collect();
        // Answers to the questions before the cut are still on their way, and every other receiver holds one byte.
        let sim = S::sim().with_hal([Hal::DRAINING, Hal::STM32_HAL][cut % 2]);
        sim.replay(&sent);
        let before = stored(sim.status());
        assert_restarts::<S>(&sim, FRONTS[cut % 3], (cut, sent.events().last()));
        assert!(stored(sim.status()) == before || is_listed_cut(S::MODEL, &sent.bytes()), "{cut}");
    }
}

test_on!(all: init_works_after_a_cut_at_any_byte);

/// Cuts at each byte of commands that the driver's own workload does not stretch to.
fn assert_restarts_within<S: Subject>(commands: &[&[u8]]) {
    for command in commands {
        for (cut, front) in (1..=command.len()).flat_map(|cut| FRONTS.map(|front| (cut, front))) {
            let sim = S::sim();
            sim.finish();
            sim.port().write_all(&command[..cut]).and_then(|()| sim.port().flush()).unwrap();
            sim.take_violations();
            assert_restarts::<S>(&sim, front, &command[..cut]);
        }
    }
}

#[test]
fn init_sits_out_the_longest_commands() {
    let sgd_a: [&[u8]; 3] = [b"T\xFF\x01\x01", b"B\xFF", b"S\xFF"];
    assert_restarts_within::<SgdA>(&sgd_a);
    assert_restarts_within::<SgdAWriteOnly>(&sgd_a);
    assert_restarts_within::<Small>(&[
        b"|\x05\0\0\x7F\x3F",
        b"|\x03\x40\x20\x1F\x01",
        b"|\x0F\0\0\x7F\x3F\x01",
    ]);
    assert_restarts_within::<Small2009>(&[b"|\x05\0\x01\x7F\x3F", b"|\x04"]);
    assert_restarts_within::<Large>(&[b"|\x05\0\0\x9F\x7F", b"|\x03\0\0\x60\x01"]);
    let green: [&[u8]; 3] = [
        b"|\x16\0\0\x01\x80\x40\xFF",
        b"|\x09\0\0\x7F\x3F\x10\x09",
        b"|\x1A\x09\0\0\x7F\0\x40\xBF",
    ];
    assert_restarts_within::<SmallGreen>(&green);
    assert_restarts_within::<SmallGreenTwoWay>(&green);
    assert_restarts_within::<LargeGreen>(&green);
}

#[test]
fn a_cut_page_store_leaves_the_font_alone() {
    let sim = Sgx120::sim();
    sim.replay(
        &[0x1B, b'X']
            .map(|byte| Event::Byte { time: Duration::from_secs(2), byte })
            .into_iter()
            .collect(),
    );
    let before = sim.status().eeprom;
    assert_restarts::<Sgx120>(&sim, Front::Blocking, ());
    assert_eq!(sim.status().eeprom[..14 * 480], before[..14 * 480]);
}

/// The milliseconds of `init` and of `init_cold`, on a module that has just been powered.
fn start_times<S: Subject>() -> [u128; 2] {
    [Rig::<S>::init, Rig::<S>::init_cold].map(|init| {
        let sim = S::sim();
        init(&mut Rig::on(&sim, Front::Blocking)).unwrap();
        assert_eq!(sim.violations(), []);
        sim.now().as_millis()
    })
}

#[test]
fn the_starts_take_as_long_as_documented() {
    let times = [
        start_times::<SgdA>(),
        start_times::<SgdAWriteOnly>(),
        start_times::<Sgx120>(),
        start_times::<Small>(),
        start_times::<Large>(),
        start_times::<Small2009>(),
        start_times::<SmallGreen>(),
        start_times::<LargeGreen>(),
        start_times::<SmallGreenTwoWay>(),
        start_times::<P27977>(),
    ];
    let rows = [
        "SGD-A",
        "SGD-A, write-only",
        "SGX-120",
        "SparkFun 128x64",
        "SparkFun 160x128",
        "SparkFun 128x64, 2009 firmware",
        "SparkFun 128x64, Green's firmware",
        "SparkFun 160x128, Green's firmware",
        "SparkFun 128x64, Green's firmware, two-way",
        "Parallax",
    ];
    let table: String = rows
        .iter()
        .zip(times)
        .map(|(row, [init, cold])| format!("| {row} | {init} | {cold} |\n"))
        .collect();
    assert!(include_str!("../../../../docs/reliability.md").contains(&table), "\n{table}");
}
