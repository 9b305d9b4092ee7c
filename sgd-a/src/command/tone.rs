//! The command that plays a tone on the speaker, and its units.

use serial_lcd_common::api::{Command, Quantity, RangeError};
use serial_lcd_common::kit::{Step, Wiring, attempt, check, check_u8, product, word_product};

use crate::config::ToneOrder;
use crate::protocol::Instruction;
use crate::state::{Cx, Module, send};

/// A frequency.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Hertz(pub u16);

/// A duration in milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Millis(pub u16);

/// The frequency, in hertz, of a tone with a period of 0 and a prescaler of 1.
const CLOCK: u32 = 500_000;
const TICK_TENTHS_OF_MS: u8 = 81;

/// Divides without linking the code for a panic. A divisor of 0 gives 0.
const fn quotient(dividend: u32, divisor: u32) -> u32 {
    match dividend.checked_div(divisor) {
        Some(quotient) => quotient,
        None => 0,
    }
}

/// Plays a tone. The module does nothing else meanwhile, so `send` takes as long as the tone.
///
/// ```
/// # use sgd_a::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::SgdA);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// lcd.send(Tone::new(Hertz(1000), Millis(100))?)?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tone {
    pub(super) ticks: u8,
    pub(super) period: u8,
    pub(super) prescaler: u8,
}

impl Tone {
    /// The nearest tone that the module can play.
    /// Refuses a frequency outside 123..=20000 Hz, and a duration outside 5..=2069 ms.
    pub const fn new(Hertz(hertz): Hertz, Millis(millis): Millis) -> Result<Self, RangeError> {
        attempt!(check(Quantity::Frequency, hertz as u32, 123, 20_000));
        attempt!(check(Quantity::Duration, millis as u32, 5, 2069));
        let tenths = word_product(millis, 10) + TICK_TENTHS_OF_MS as u16 / 2;
        let ticks = quotient(tenths as u32, TICK_TENTHS_OF_MS as u32) as u8;
        let mut best = Self { ticks, period: u8::MAX, prescaler: 16 };
        let mut prescaler = 1;
        while prescaler <= 16 {
            // The exact period is seldom a whole number, so the periods on both sides of it are tried.
            let counts = quotient(CLOCK, hertz as u32 * prescaler as u32);
            best = best.or_nearer(counts, prescaler, hertz).or_nearer(counts + 1, prescaler, hertz);
            prescaler += 1;
        }
        Ok(best)
    }

    /// A tone of 500,000 / ((`period` + 1) x `prescaler`) Hz for `ticks` x 8.1 ms. Refuses a prescaler outside 1..=16.
    pub const fn from_raw(ticks: u8, period: u8, prescaler: u8) -> Result<Self, RangeError> {
        attempt!(check_u8(Quantity::Prescaler, prescaler, 1, 16));
        Ok(Self { ticks, period, prescaler })
    }

    const fn divisor(self) -> u32 {
        (self.period as u32 + 1) * self.prescaler as u32
    }

    /// How far the tone's frequency is from `hertz`, in 256ths of a hertz.
    const fn error(self, hertz: u16) -> u32 {
        quotient(CLOCK * 256, self.divisor()).abs_diff(hertz as u32 * 256)
    }

    const fn or_nearer(self, counts: u32, prescaler: u8, hertz: u16) -> Self {
        let counts = if counts > 256 { 256 } else { counts };
        let other = Self { ticks: self.ticks, period: counts.saturating_sub(1) as u8, prescaler };
        if other.error(hertz) < self.error(hertz) { other } else { self }
    }
}

impl<W: Wiring> Command<Module<W>> for Tone {
    type Output = ();
    const DRAWS: bool = false;

    fn check(&self, module: &Module<W>) -> Result<(), RangeError> {
        let timing = &module.timing;
        // Half a tick more is allowed, as `tone_tick` and `longest_tone` are rounded separately when the margin is added.
        if timing.tone_tick.times(self.ticks.into()).0
            <= timing.longest_tone.0.saturating_add(timing.tone_tick.0 / 2)
        {
            return Ok(());
        }
        let millis = |ticks: u8| quotient(product(ticks, TICK_TENTHS_OF_MS).into(), 10);
        let most = quotient(timing.longest_tone.0, timing.tone_tick.0) as u8;
        Err(RangeError::new(Quantity::Duration, millis(self.ticks), 0, millis(most) as u16))
    }

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        let Self { ticks, period, prescaler } = *self;
        let arguments = match cx.module.tone_order {
            ToneOrder::DurationFirst => [ticks, period, prescaler],
            ToneOrder::DurationLast => [period, prescaler, ticks],
        };
        send(cx, Instruction::Tone { arguments, ticks });
        cx.module.may_play_tone = true;
        Step::DONE
    }
}
