//! The port on a plain pin, judged by the edges that it makes.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorKind, ErrorType, OutputPin};
use embedded_io::Write;
use serial_lcd_common::api::{
    AdaptedError, Backlog, BitTime, Blocking, Driver, Error, Instant, PinPort, Polled, TextBuffer,
};
use serial_lcd_common::kit::{Module, WriteOnly};
use serial_lcd_sim::{Event, Sim};
use serial_lcd_tests::subjects::{Sgx120, Subject};
use serial_lcd_tests::test_on;

/// A chip with a pin, a counter and a delay. Time passes only while it reads the counter or waits.
#[derive(Clone)]
struct Chip(Rc<State>);

struct State {
    hertz: u32,
    nanos: Cell<u64>,
    /// Each time that the pin was set, and to what.
    levels: RefCell<Vec<(u64, bool)>>,
    /// Setting the pin fails once, when `levels` is this long.
    fails_at: Cell<Option<usize>>,
    /// It has, so `levels` is not in tens.
    has_failed: Cell<bool>,
}

/// Nine cycles at 16 MHz, as on an AVR.
const NANOS_A_READING: u64 = 562;

impl Chip {
    fn new(hertz: u32) -> Self {
        let (nanos, levels, fails_at, has_failed) = Default::default();
        Self(Rc::new(State { hertz, nanos, levels, fails_at, has_failed }))
    }

    fn port(&self, baud: u32, inverted: bool) -> PinPort<Self, impl FnMut() -> u16 + use<>> {
        let (chip, bit_time) = (self.0.clone(), BitTime::new(self.0.hertz, baud).unwrap());
        let counter = move || {
            chip.nanos.set(chip.nanos.get() + NANOS_A_READING);
            (u128::from(chip.nanos.get()) * u128::from(chip.hertz) / 1_000_000_000) as u16
        };
        let new = if inverted { PinPort::inverted } else { PinPort::new };
        let port = new(self.clone(), counter, bit_time).unwrap();
        assert!(self.0.levels.take().iter().all(|(_, level)| *level != inverted));
        port
    }

    fn set(&mut self, level: bool) -> Result<(), ErrorKind> {
        let mut levels = self.0.levels.borrow_mut();
        if self.0.fails_at.get() == Some(levels.len()) {
            self.0.fails_at.set(None);
            self.0.has_failed.set(true);
            return Err(ErrorKind::Other);
        }
        levels.push((self.0.nanos.get(), level));
        Ok(())
    }

    /// What a UART receives, with the end of each stop bit. Every edge must be within a tenth of a bit,
    /// and each stop bit must last for a whole bit after the pin was set to it.
    fn received(&self, baud: u32, inverted: bool) -> Vec<(Duration, u8)> {
        let (levels, bit) = (self.0.levels.take(), 1e9 / f64::from(baud));
        let is_whole = |pair: &[(u64, bool)]| (pair[1].0 - pair[0].0) as f64 >= bit;
        let has_failed = self.0.has_failed.take();
        assert!(
            has_failed || levels.windows(2).skip(9).step_by(10).all(is_whole),
            "a stop bit is short"
        );
        let mut high = true;
        let mut edges = levels
            .iter()
            .filter(|(_, level)| std::mem::replace(&mut high, *level != inverted) != high)
            .map(|(nanos, _)| *nanos as f64 / bit)
            .peekable();
        let (mut bytes, mut free) = (Vec::new(), 0.0);
        while let Some(start) = edges.next() {
            let inner: Vec<_> = std::iter::from_fn(|| edges.next_if(|at| at - start < 9.5))
                .map(|at| at - start)
                .collect();
            assert!(inner.iter().all(|at| (at - at.round()).abs() <= 0.1), "{inner:?}");
            assert!(
                inner.len() % 2 == 1 && start >= free - 0.1,
                "the stop bit is missing or short"
            );
            let is_set = |n: u8| inner.iter().filter(|at| **at < f64::from(n) + 1.5).count() % 2;
            free = start + 10.0;
            let byte = (0..8).map(|n| (is_set(n) as u8) << n).sum();
            bytes.push((Duration::from_nanos((free * bit) as u64), byte));
        }
        bytes
    }

    fn bytes(&self, baud: u32, inverted: bool) -> Vec<u8> {
        self.received(baud, inverted).into_iter().map(|(_, byte)| byte).collect()
    }

    fn play_into(&self, sim: &Sim) {
        let bytes = self.received(sim.status().baud, false).into_iter();
        sim.replay(&bytes.map(|(time, byte)| Event::Byte { time, byte }).collect());
    }
}

impl ErrorType for Chip {
    type Error = ErrorKind;
}

impl OutputPin for Chip {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.set(true)
    }
}

impl DelayNs for Chip {
    fn delay_ns(&mut self, ns: u32) {
        self.0.nanos.set(self.0.nanos.get() + u64::from(ns));
    }
}

#[test]
fn a_byte_is_a_start_bit_its_lowest_bit_first_and_a_stop_bit() {
    for (inverted, expected) in
        [(false, [0, 1, 1, 0, 1, 0, 0, 1, 0, 1]), (true, [1, 0, 0, 1, 0, 1, 1, 0, 1, 0])]
    {
        let chip = Chip::new(16_000_000);
        assert_eq!(chip.port(9600, inverted).write(b"K"), Ok(1));
        let levels: Vec<_> = chip.0.levels.take().iter().map(|(_, level)| *level as u8).collect();
        assert_eq!(levels, expected);
    }
}

#[test]
fn no_error_adds_up_even_when_a_bit_is_not_a_whole_number_of_ticks() {
    let every_byte: Vec<u8> = (0..=255).collect();
    for (hertz, baud) in [
        (16_000_000, 115_200),
        (1_000_000, 57_600),
        (162_000, 19_200),
        (80_000, 9600),
        (72_000_000, 2400),
    ] {
        for inverted in [false, true] {
            let chip = Chip::new(hertz);
            let mut port = chip.port(baud, inverted);
            port.write_all(&every_byte).and_then(|()| port.flush()).unwrap();
            let (ends, bytes): (Vec<_>, Vec<_>) = chip.received(baud, inverted).into_iter().unzip();
            assert_eq!(bytes, every_byte);
            let tenth = Duration::from_secs(1) / baud / 10;
            assert!(
                Duration::from_nanos(chip.0.nanos.get()) + tenth >= ends[255],
                "flush is early"
            );
            // To be sure of a whole stop bit takes up to two ticks, and a few readings.
            let spare = Duration::from_secs(2) / hertz + Duration::from_nanos(3 * NANOS_A_READING);
            let byte = Duration::from_secs(10) / baud + spare;
            assert!(ends[255] - ends[0] <= byte * 255, "the bytes are not back to back");
        }
    }
}

#[test]
fn work_between_two_writes_overlaps_the_stop_bit_and_never_shortens_it() {
    // A bit is 8681 ns, and the counter wraps after 4096 µs.
    for pause in (0..12_000).step_by(500).chain((4_090_000..4_110_000).step_by(500)) {
        let mut chip = Chip::new(16_000_000);
        let mut port = chip.port(115_200, false);
        assert_eq!(port.write(b"ab"), Ok(2));
        chip.delay_ns(pause);
        assert_eq!(port.write(b"c"), Ok(1));
        let (ends, bytes): (Vec<_>, Vec<_>) = chip.received(115_200, false).into_iter().unzip();
        assert_eq!(bytes, b"abc");
        let stop_bit = (ends[2] - ends[1]).as_nanos() as u32 - 9 * 8681;
        let wait = if pause < 12_000 { pause.max(8681) } else { pause + 8681 };
        assert!(stop_bit <= wait + 5 * NANOS_A_READING as u32, "{pause}: {stop_bit}");
    }
}

#[test]
fn a_counter_that_counts_down_works_when_it_is_inverted() {
    let chip = Chip::new(16_000_000);
    let state = chip.0.clone();
    let sys_tick = move || {
        state.nanos.set(state.nanos.get() + NANOS_A_READING);
        0xFF_FFFF - (state.nanos.get() * 16 / 1000) as u32 % 0x100_0000
    };
    // It is reloaded after 1048.6 ms, which is among these bytes.
    chip.0.nanos.set(1_040_000_000);
    let bit_time = BitTime::new(16_000_000, 9600).unwrap();
    let mut port = PinPort::new(chip.clone(), move || !sys_tick() as u16, bit_time).unwrap();
    port.write_all(b"Across the reload").unwrap();
    assert_eq!(chip.bytes(9600, false), b"Across the reload");
}

#[test]
fn the_rate_can_change() {
    let chip = Chip::new(16_000_000);
    let mut port = chip.port(115_200, false);
    port.set_bit_time(BitTime::new(16_000_000, 4800).unwrap());
    port.write_all(b"|U").unwrap();
    assert_eq!(chip.bytes(4800, false), b"|U");
    assert!(Rc::ptr_eq(&port.release().0.0, &chip.0));
}

#[test]
fn a_counter_that_is_too_slow_or_too_fast_is_refused() {
    let refusal = |hertz, baud| BitTime::new(hertz, baud).unwrap_err().to_string();
    assert_eq!(refusal(250_000, 115_200), "bit time (ticks) 2 is outside 8..=30000");
    assert_eq!(refusal(125_000_000, 2400), "bit time (ticks) 52083 is outside 8..=30000");
    assert_eq!(refusal(u32::MAX, 1), "bit time (ticks) 4294967295 is outside 8..=30000");
    assert_eq!(refusal(16_000_000, 0), "bit time (ticks) 4294967295 is outside 8..=30000");
}

#[test]
fn each_byte_goes_once_and_inside_the_guard() {
    thread_local!(static CHIP: Chip = Chip::new(16_000_000));
    thread_local!(static GUARDS: Cell<u8> = const { Cell::new(0) });
    let chip = CHIP.with(Chip::clone);
    let mut port = chip.port(9600, false).with_guard(|send| {
        let times_set = || CHIP.with(|chip| chip.0.levels.borrow().len());
        let before = times_set();
        (0..2).for_each(|_| send());
        assert_eq!(times_set() - before, 10);
        GUARDS.set(GUARDS.get() + 1);
    });
    assert_eq!((port.write(b"abc"), chip.bytes(9600, false)), (Ok(3), b"abc".to_vec()));
    assert_eq!(GUARDS.get(), 3);
    let mut port = port.with_guard(|_| {});
    assert_eq!((port.write(b"b"), chip.bytes(9600, false)), (Ok(1), b"b".to_vec()));
}

#[test]
fn a_pin_that_fails_is_reported_and_with_dma_the_next_flush_is_right() {
    for fails_at in [0, 3, 9, 14] {
        let (sim, chip) = (Sgx120::sim(), Chip::new(16_000_000));
        let config = Sgx120::config(Backlog::NONE).with_dma();
        let mut lcd = sgx120::Lcd::new(chip.port(9600, false), chip.clone(), config)
            .into_buffered_with(TextBuffer::new());
        lcd.init_cold().and_then(|()| lcd.flush()).unwrap();
        chip.play_into(&sim);
        chip.0.fails_at.set(Some(fails_at));
        lcd.print("010");
        assert_eq!(lcd.flush(), Err(Error::Port(AdaptedError(ErrorKind::Other))));
        lcd.flush().unwrap();
        chip.play_into(&sim);
        assert_eq!(sim.text(), ["010", "", "", ""]);
    }
}

fn both_fronts_drive_a_module<S: Subject<Module: Module<Wiring = WriteOnly>>>() {
    let (sim, chip) = (S::sim(), Chip::new(16_000_000));
    let (port, config) = (chip.port(sim.status().baud, false), S::config(Backlog::NONE));
    let mut lcd = Driver::<S::Module, Blocking<_, _>>::new(port, chip.clone(), config);
    lcd.init().and_then(|()| lcd.print("On a pin\n21 C")).and_then(|()| lcd.flush()).unwrap();
    chip.play_into(&sim);
    assert_eq!(sim.text()[..2], ["On a pin", "21 C"]);

    let mut lcd = Driver::<S::Module, Polled<_>>::new(lcd.release().0, S::config(Backlog::NONE))
        .into_buffered_with(TextBuffer::new());
    lcd.print("Polled\n22 C");
    let mut set_before = 0;
    while let Some(wait) =
        lcd.update(|| Instant::from_micros((chip.0.nanos.get() / 1000) as u32)).unwrap()
    {
        let set = chip.0.levels.borrow().len();
        assert!(set - std::mem::replace(&mut set_before, set) <= 10, "a poll sent several bytes");
        chip.clone().delay_us(wait.0);
    }
    chip.play_into(&sim);
    assert_eq!(sim.text()[..2], ["Polled", "22 C"]);
    assert_eq!(sim.violations(), []);
}

test_on!(both_fronts_drive_a_module: SgdAWriteOnly, Sgx120, Small, SmallGreen, P27977);
