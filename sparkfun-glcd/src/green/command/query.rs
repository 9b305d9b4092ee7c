//! Commands that ask the backpack a question, which need its TX to be connected.

use serial_lcd_common::api::Command;
use serial_lcd_common::kit::{Step, TwoWay, exchange, proceed};

use crate::config::Panel;
use crate::green::protocol::Id;
use crate::green::question;
use crate::green::state::{Cx, Module};

/// Checks that the backpack answers. It tries 8 times, and then fails with `Error::Timeout`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ping;

impl<S: Panel> Command<Module<S, TwoWay>> for Ping {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, TwoWay>) -> Step {
        exchange::ping(cx)
    }
}

/// A version of the firmware, such as 1.38.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Version {
    /// The number before the point.
    pub major: u8,
    /// The number after the point.
    pub minor: u8,
}

/// Reads the firmware's [`Version`], which `send` returns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ReadVersion {
    major: Option<u8>,
}

impl ReadVersion {
    /// The command, ready to pass to `send`.
    pub const fn new() -> Self {
        Self { major: None }
    }
}

impl<S: Panel> Command<Module<S, TwoWay>> for ReadVersion {
    type Output = Version;
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, TwoWay>) -> Step<Version> {
        let Some(major) = self.major else {
            self.major = Some(proceed!(question::read(cx, Id::MajorVersion)));
            return Step::More;
        };
        Step::Done(Version { major, minor: proceed!(question::read(cx, Id::MinorVersion)) })
    }
}

/// One of the two panels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum PanelSize {
    /// 128x64 pixels.
    Small,
    /// 160x128 pixels.
    Large,
}

/// Reads which panel the firmware sensed at its first start, which `send` returns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ReadPanel;

impl<S: Panel> Command<Module<S, TwoWay>> for ReadPanel {
    type Output = PanelSize;
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, TwoWay>) -> Step<PanelSize> {
        let is_small = proceed!(question::read(cx, Id::Panel)) == 0;
        Step::Done(if is_small { PanelSize::Small } else { PanelSize::Large })
    }
}
