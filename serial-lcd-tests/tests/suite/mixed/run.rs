//! Runs a program on a driver and on the model, and compares the two after each call.

use std::time::Duration;

use embedded_io::ErrorKind;
use serial_lcd_common::api::Error;
use serial_lcd_sim::{Cause, Fault, Hal, Sim, Violation};

use super::calls::{
    Buffer, Call, Command, Figure, Font, Front, Own, Program, Setting, Start, Stop, Stored, Trouble,
};
use super::driver::{Host, Lcd};
use super::facts::{Facts, Family};
use super::model::Model;
use super::watch::Watch;

/// Makes a new driver, given the front and whether the port uses DMA.
pub type Connect = fn(&Sim, Front, bool) -> Box<dyn Lcd>;

struct Run<'a> {
    program: &'a Program,
    facts: &'a Facts,
    connect: Connect,
    lcd: Option<Box<dyn Lcd>>,
    host: Host,
    model: Model<'a>,
    watch: &'a Watch,
}

pub fn run(
    program: &Program,
    facts: &Facts,
    sim: Sim,
    connect: Connect,
    watch: &Watch,
) -> Result<(), String> {
    let mut hal = if program.dma { Hal::RP2040_HAL } else { Hal::DRAINING };
    hal.dma = program.dma;
    let sim = sim.with_hal(hal);
    let model = Model::new(facts, program.dma, &sim.status());
    let lcd = Some(connect(&sim, program.front, program.dma));
    let mut run = Run { program, facts, connect, lcd, host: Host::new(sim), model, watch };
    watch.clear();
    run.all().map_err(|problem| format!("{}\n{problem}", watch.log()))
}

/// Filler may be out of range as the rest of a command that was cut.
fn is_odd_filler(violation: &Violation) -> bool {
    match violation.cause {
        Cause::Undocumented(_) => b"X_|\x7F\x0E\x80".contains(&violation.byte),
        Cause::FirmwareFault(_) => b"\x0E\x80".contains(&violation.byte),
        _ => false,
    }
}

impl Run<'_> {
    fn all(&mut self) -> Result<(), String> {
        let program = self.program;
        self.set_up(program.buffer)?;
        program.start.into_iter().try_for_each(|start| self.start(start, Trouble::None))?;
        program.calls.iter().try_for_each(|(call, trouble)| self.step(call, *trouble))?;
        let last = if program.front == Front::Polled { Call::Update } else { Call::Flush };
        self.step(&last, Trouble::None)
    }

    /// Gives a new driver its buffer and the program's glyph tables.
    fn set_up(&mut self, buffer: Buffer) -> Result<(), String> {
        let calls = [Some(Call::Use(buffer)), self.program.tables.map(Call::SetGlyphs)];
        calls.iter().flatten().try_for_each(|call| self.make(call, Trouble::None).map(drop))
    }

    /// Makes a call as a program that follows the manual would.
    fn step(&mut self, call: &Call, trouble: Trouble) -> Result<(), String> {
        let sim = self.host.sim.clone();
        match *call {
            Call::Draw(_) if !self.model.can_draw() => Ok(()),
            Call::FillSlots(first) => (first..8).try_for_each(|slot| {
                self.step(&Call::Send(Command::Set(Setting::Glyph(slot, slot))), Trouble::None)
            }),
            Call::Sprite(block, is_stored) => {
                if self.step_command(&Call::Send(Command::LoadSprite(block, is_stored)), trouble)? {
                    self.step_command(
                        &Call::Send(Command::Paint(Figure::Sprite(is_stored), block)),
                        trouble,
                    )?;
                }
                Ok(())
            }
            // Its bytes are for a module that is powering up, and `init` has to follow.
            Call::Send(Command::Store(Stored::ResetBaud)) => {
                self.step_command(call, Trouble::None)?;
                self.start(Start::Init, Trouble::None)
            }
            // No start can outlast the demo of SparkFun's own firmwares, or be sure to end it in time.
            Call::Send(Command::ShowOwn(Own::Demo)) if self.facts.family != Family::Green => {
                self.step_command(call, Trouble::None).map(drop)
            }
            Call::PowerCycle(start) => {
                // A request that has to wait does not keep the line silent while the module powers up.
                let has_to_wait = start == Start::RequestRestore && self.model.is_restoring;
                let start = if has_to_wait { Start::Restore } else { start };
                self.watch.note("The module loses power.");
                sim.power_cycle();
                self.model.power_cycle(&sim.status());
                self.start(start, trouble)
            }
            Call::NewDriver(buffer, start) => {
                // `resume` is for a module that is known to be idle.
                let is_idle =
                    self.model.is_started && !self.model.is_starting && !self.model.is_interrupted;
                let start = if start == Start::Resume && !is_idle { Start::Init } else { start };
                self.watch.note("The host is reset.");
                self.lcd = Some((self.connect)(&sim, self.program.front, self.program.dma));
                self.model.new_driver();
                self.set_up(buffer)?;
                self.start(start, trouble)
            }
            // `resume` is not for a module that may still be powering up.
            Call::Start(Start::Resume) if self.model.is_starting => Ok(()),
            Call::Start(start) => self.start(start, trouble),
            _ => self.step_command(call, trouble).map(drop),
        }
    }

    /// Makes a call that is no start, and returns whether its first try succeeded.
    fn step_command(&mut self, call: &Call, trouble: Trouble) -> Result<bool, String> {
        // The model is not checked until the last of these settings.
        while !self.model.to_repeat.is_empty() {
            let setting = self.model.to_repeat.remove(0);
            self.make(&Call::Send(Command::Set(setting)), Trouble::None)?;
        }
        // The model has no cursor between the cells of a font.
        if matches!(call, Call::Send(Command::Locate(..))) && self.model.font() != Font::Normal {
            return Ok(false);
        }
        let trouble = if trouble == Trouble::Unplugged { Trouble::None } else { trouble };
        self.make_and_retry(call, trouble)
    }

    fn start(&mut self, start: Start, trouble: Trouble) -> Result<(), String> {
        if start == Start::Resume {
            // It is for an idle module, and Green's firmware listens before it has drawn its splash screen.
            self.host.sim.finish();
            self.host.sim.advance(Duration::from_secs(1));
        }
        let call = Call::Start(start);
        match (start, trouble) {
            // This request may wait for the first, so only `update` is sure to carry it out.
            (Start::RequestRestore, _) if self.model.is_restoring => {
                for call in [call, Call::Update, Call::Update] {
                    self.make(&call, Trouble::None)?;
                }
                Ok(())
            }
            (Start::Init | Start::Restore, Trouble::Unplugged) => {
                self.make(&call, trouble)?;
                if self.program.front != Front::Polled {
                    return self.make(&call, Trouble::None).map(drop);
                }
                // `update` repeats a start that failed, and returns its error until it succeeds.
                self.make(&Call::Update, trouble)?;
                self.make(&Call::Update, Trouble::None).map(drop)
            }
            // `init_cold` is only for a module that has had no byte, so it is not repeated.
            (Start::InitCold | Start::Resume, Trouble::PortErrorAndRetry(after)) => {
                self.make(&call, Trouble::PortError(after)).map(drop)
            }
            (_, Trouble::Unplugged) => self.make(&call, Trouble::None).map(drop),
            _ => self.make_and_retry(&call, trouble).map(drop),
        }
    }

    fn make_and_retry(&mut self, call: &Call, trouble: Trouble) -> Result<bool, String> {
        if let Some(set_cursor) = self.model.cursor_for(&call.as_modelled()) {
            self.make(&set_cursor, Trouble::None)?;
        }
        let has_succeeded = self.make(call, trouble)?;
        if !has_succeeded && matches!(trouble, Trouble::PortErrorAndRetry(_)) {
            self.step(call, Trouble::None)?;
        }
        Ok(has_succeeded)
    }

    /// Makes one call of the driver, and checks the module. Returns whether the call succeeded.
    fn make(&mut self, call: &Call, trouble: Trouble) -> Result<bool, String> {
        let modelled = &call.as_modelled();
        let trouble = if self.model.uses_port(modelled) { trouble } else { Trouble::None };
        let may_send_filler = self.model.is_interrupted;
        self.arrange(trouble);
        self.watch.begin(&self.host.sim, format!("{call:?} with {trouble:?}"));
        let mut lcd = self.lcd.take().expect("there is a driver between calls");
        let outcome = if let Call::Use(buffer) = *call {
            lcd = lcd.with_buffer(buffer);
            Ok(())
        } else {
            lcd.call(call, &mut self.host)
        };
        self.lcd = Some(lcd);
        let sim = self.host.sim.clone();
        sim.heal();
        self.watch.end(outcome);

        let is_timeout = outcome == Err(Stop::Failed(Error::Timeout));
        if is_timeout != (trouble == Trouble::Unplugged) {
            return Err(format!("it returned {outcome:?}"));
        }

        let is_excused = |violation: &Violation| may_send_filler && is_odd_filler(violation);
        if let Some(violation) = sim.take_violations().into_iter().find(|one| !is_excused(one)) {
            return Err(format!("there is a violation {violation}"));
        }
        self.model.follow(modelled, outcome)?;
        self.model.check(&sim).map(|()| outcome.is_ok())
    }

    fn arrange(&mut self, trouble: Trouble) {
        let host = &mut self.host;
        (host.patience, host.polls_again) = (None, false);
        match trouble {
            Trouble::None => {}
            Trouble::PortError(after) | Trouble::PortErrorAndRetry(after) => {
                host.sim.inject(Fault::WriteError { after, kind: ErrorKind::Other });
                host.polls_again = trouble != Trouble::PortError(after) && !self.program.dma;
            }
            Trouble::Dropped(waits) => host.patience = Some(waits),
            Trouble::Unplugged => host.sim.inject(Fault::Lose { after: 0, count: usize::MAX }),
        }
    }
}
