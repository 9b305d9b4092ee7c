//! Commands for the user's RAM and EEPROM.

use core::marker::PhantomData;

use serial_lcd_common::api::{Command, Quantity, RangeError};
use serial_lcd_common::kit::{Step, TwoWay, Wiring, attempt, check_length, check_u8, proceed};

use crate::protocol::Instruction;
use crate::question;
use crate::state::{Cx, Module, send};

mod sealed {
    pub trait Sealed {}
}

/// One of the module's two memories.
pub trait Memory: sealed::Sealed + Copy {
    /// The memory's size in bytes.
    const SIZE: u8;
    /// Whether the memory survives power-off, and wears out.
    const LASTING: bool;
}

/// The module's RAM: 64 bytes that last until power-off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ram;

/// The module's EEPROM: 128 bytes that survive power-off, each good for about 100,000 writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Eeprom;

impl sealed::Sealed for Ram {}
impl sealed::Sealed for Eeprom {}

impl Memory for Ram {
    const SIZE: u8 = 64;
    const LASTING: bool = false;
}

impl Memory for Eeprom {
    const SIZE: u8 = 128;
    const LASTING: bool = true;
}

/// Reads a byte of RAM, which `send` returns.
pub type ReadRam = ReadByte<Ram>;
/// Reads a byte of EEPROM, which `send` returns.
///
/// ```
/// # use sgd_a::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::SgdA);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// let value: u8 = lcd.send(ReadEeprom::new(5)?)?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
pub type ReadEeprom = ReadByte<Eeprom>;
/// Fills a slice from RAM.
pub type ReadRamSlice<'a> = ReadSlice<'a, Ram>;
/// Fills a slice from EEPROM.
///
/// ```
/// # use sgd_a::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::SgdA);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// let mut values = [0; 4];
/// lcd.send(ReadEepromSlice::new(16, &mut values)?)?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
pub type ReadEepromSlice<'a> = ReadSlice<'a, Eeprom>;
/// Writes a byte of RAM.
pub type WriteRam = WriteByte<Ram>;
/// Writes a byte of EEPROM, unless the driver can read the byte and finds that it already holds the value.
///
/// ```
/// # use sgd_a::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::SgdA);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// lcd.send(WriteEeprom::new(5, 200)?)?; // The address, and then the value.
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
pub type WriteEeprom = WriteByte<Eeprom>;
/// Writes a slice to RAM.
pub type WriteRamSlice<'a> = WriteSlice<'a, Ram>;
/// Writes a slice to EEPROM. Like [`WriteEeprom`], it skips each byte that the driver can read and finds already right.
///
/// ```
/// # use sgd_a::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::SgdA);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// lcd.send(WriteEepromSlice::new(16, &1234_u32.to_le_bytes())?)?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
pub type WriteEepromSlice<'a> = WriteSlice<'a, Eeprom>;

/// A place in the memory `K`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Place<K> {
    address: u8,
    memory: PhantomData<K>,
}

impl<K: Memory> Place<K> {
    const fn new(address: u8, length: usize) -> Result<Self, RangeError> {
        attempt!(check_u8(Quantity::Address, address, 0, K::SIZE - 1));
        attempt!(check_length(length, (K::SIZE - address) as u16));
        Ok(Self { address, memory: PhantomData })
    }

    fn read<W: Wiring>(&self, cx: &mut Cx<W>) -> Step<u8> {
        let address = self.address;
        question::read(
            cx,
            if K::LASTING {
                Instruction::ReadEeprom { address }
            } else {
                Instruction::ReadRam { address }
            },
        )
    }

    /// Queues a write of `value`, unless the EEPROM is found to hold it already, and then moves on to the next address.
    fn write<W: Wiring>(&mut self, cx: &mut Cx<W>, value: u8) -> Step {
        if !K::LASTING {
            send(cx, Instruction::WriteRam { address: self.address, value });
        } else if !W::ANSWERS || proceed!(self.read(cx)) != value {
            send(cx, Instruction::WriteEeprom { address: self.address, value });
        }
        self.address += 1;
        Step::DONE
    }
}

/// Reads a byte of the memory `K`. Use it as [`ReadRam`] or [`ReadEeprom`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ReadByte<K>(Place<K>);

impl<K: Memory> ReadByte<K> {
    /// Refuses an address past the memory's end.
    pub const fn new(address: u8) -> Result<Self, RangeError> {
        Ok(Self(attempt!(Place::new(address, 1))))
    }
}

impl<K: Memory> Command<Module<TwoWay>> for ReadByte<K> {
    type Output = u8;
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<TwoWay>) -> Step<u8> {
        self.0.read(cx)
    }
}

/// Fills a slice from the memory `K`. Use it as [`ReadRamSlice`] or [`ReadEepromSlice`].
#[derive(Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ReadSlice<'a, K>(Place<K>, &'a mut [u8]);

impl<'a, K: Memory> ReadSlice<'a, K> {
    /// Refuses a slice that goes past the memory's end.
    pub const fn new(address: u8, values: &'a mut [u8]) -> Result<Self, RangeError> {
        Ok(Self(attempt!(Place::new(address, values.len())), values))
    }
}

impl<K: Memory> Command<Module<TwoWay>> for ReadSlice<'_, K> {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<TwoWay>) -> Step {
        let Some(value) = self.1.first_mut() else { return Step::DONE };
        *value = proceed!(self.0.read(cx));
        self.0.address += 1;
        self.1.split_off_first_mut();
        Step::More
    }
}

/// Writes a byte of the memory `K`. Use it as [`WriteRam`] or [`WriteEeprom`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct WriteByte<K>(Place<K>, u8);

impl<K: Memory> WriteByte<K> {
    /// Refuses an address past the memory's end.
    pub const fn new(address: u8, value: u8) -> Result<Self, RangeError> {
        Ok(Self(attempt!(Place::new(address, 1)), value))
    }
}

impl<K: Memory, W: Wiring> Command<Module<W>> for WriteByte<K> {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        self.0.write(cx, self.1)
    }
}

/// Writes a slice to the memory `K`. Use it as [`WriteRamSlice`] or [`WriteEepromSlice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct WriteSlice<'a, K>(Place<K>, &'a [u8]);

impl<'a, K: Memory> WriteSlice<'a, K> {
    /// Refuses a slice that goes past the memory's end.
    pub const fn new(address: u8, values: &'a [u8]) -> Result<Self, RangeError> {
        Ok(Self(attempt!(Place::new(address, values.len())), values))
    }
}

impl<K: Memory, W: Wiring> Command<Module<W>> for WriteSlice<'_, K> {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        let [value, rest @ ..] = self.1 else { return Step::DONE };
        proceed!(self.0.write(cx, *value));
        self.1 = rest;
        Step::More
    }
}
