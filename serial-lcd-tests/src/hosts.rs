//! The rows of `docs/hosts.md`: each HAL's simulator profile, and the configuration to use on it.

use serial_lcd_common::api::{Backlog, Micros};
use serial_lcd_sim::Hal;

use crate::front::Front;

/// The options that every driver's `Config` has for its host, with the same methods.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub backlog: Backlog,
    pub slack: Micros,
    pub dma: bool,
    pub port_capacity: Option<u16>,
}

impl Options {
    pub const DEFAULT: Self =
        Self { backlog: Backlog::DEFAULT, slack: Micros::ZERO, dma: false, port_capacity: None };

    pub const fn with_backlog(self, backlog: Backlog) -> Self {
        Self { backlog, ..self }
    }

    pub const fn with_slack(self, slack: Micros) -> Self {
        Self { slack, ..self }
    }

    pub const fn with_dma(self) -> Self {
        Self { dma: true, ..self }
    }

    pub const fn with_port_capacity(self, bytes: u16) -> Self {
        Self { port_capacity: Some(bytes), ..self }
    }
}

impl From<Backlog> for Options {
    fn from(backlog: Backlog) -> Self {
        Self::DEFAULT.with_backlog(backlog)
    }
}

/// What the HAL's port is wrapped in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Adapter {
    None,
    NbPort,
    FnPort,
    ReadyPort,
    JoinedPort,
}

#[derive(Clone, Copy, Debug)]
pub struct Host {
    pub front: Front,
    pub adapter: Adapter,
    pub hal: Hal,
    pub options: Options,
    /// The profile's name and the calls that make `options`, as the page has them.
    pub profile: &'static str,
    pub line: &'static str,
}

impl Host {
    /// The port as the driver sees it. `FnPort` and `ReadyPort` do not flush, and `JoinedPort` restarts the receiver.
    pub fn adapted_hal(&self) -> Hal {
        let mut hal = self.hal;
        if matches!(self.adapter, Adapter::FnPort | Adapter::ReadyPort) {
            hal.backlog = u16::MAX;
        }
        hal.read_ready_restarts &= self.adapter != Adapter::JoinedPort;
        hal
    }
}

macro_rules! hosts {
    ($($front:ident, $adapter:ident, $hal:ident $(.$method:ident($($argument:expr)?))*;)*) => {
        pub const HOSTS: &[Host] = &[$(Host {
            front: Front::$front,
            adapter: Adapter::$adapter,
            hal: Hal::$hal,
            options: Options::DEFAULT$(.$method($($argument)?))*,
            profile: stringify!($hal),
            line: concat!($(".", stringify!($method), "(", $(stringify!($argument),)? ")"),*),
        }),*];
    };
}

hosts! {
    Blocking, None, RP2040_HAL.with_backlog(Backlog(0));
    Polled, None, RP2040_HAL;
    Blocking, None, EMBASSY_RP.with_backlog(Backlog(1));
    Async, None, EMBASSY_RP_BUFFERED.with_backlog(Backlog(33));
    Async, None, EMBASSY_STM32.with_backlog(Backlog(0)).with_slack(Micros(31)).with_dma();
    Async, None, EMBASSY_STM32_BUFFERED.with_backlog(Backlog(0)).with_slack(Micros(31)).with_port_capacity(64);
    Async, None, EMBASSY_1_KHZ.with_backlog(Backlog(0)).with_slack(Micros(1000)).with_port_capacity(64);
    Async, None, EMBASSY_NRF.with_backlog(Backlog(2)).with_slack(Micros(31)).with_dma();
    Async, None, EMBASSY_NRF_BUFFERED.with_backlog(Backlog(2)).with_slack(Micros(31));
    Blocking, None, ESP_HAL.with_backlog(Backlog(0));
    Async, None, ESP_HAL.with_backlog(Backlog(0));
    Polled, ReadyPort, ESP_HAL;
    Blocking, None, ESP_HAL.with_backlog(Backlog(0));
    Blocking, None, ESP_IDF_HAL.with_backlog(Backlog(0)).with_slack(Micros(10_000));
    Blocking, NbPort, STM32_HAL.with_backlog(Backlog(0));
    Blocking, NbPort, ATSAMD_HAL.with_backlog(Backlog(0));
    Blocking, None, NRF_HAL.with_backlog(Backlog(2));
    Blocking, JoinedPort, NRF_HAL_HALVES.with_backlog(Backlog(2));
    Blocking, FnPort, ARDUINO_UNO.with_backlog(Backlog(2));
    Polled, FnPort, ARDUINO_UNO;
    Blocking, NbPort, LINUX_USB.with_backlog(Backlog(16));
    Blocking, NbPort, USB_HIDDEN_LATENCY.with_backlog(Backlog(16)).with_slack(Micros(2000));
}

/// embassy-stm32's `BufferedUart`, with a ring of another size.
pub fn ring_of(bytes: u16) -> Hal {
    let mut hal = Hal::EMBASSY_STM32_BUFFERED;
    (hal.all_or_nothing_ring, hal.capacity) = (Some(bytes.into()), usize::from(bytes) + 2);
    hal
}
