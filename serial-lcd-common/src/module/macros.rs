//! Declarations that every driver crate would otherwise repeat.

/// Declares a byte that is checked against a range when it is built.
#[doc(hidden)]
#[macro_export]
macro_rules! bounded {
    ($(#[$doc:meta])* $name:ident: $quantity:ident in $min:literal..=$max:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name(pub(crate) u8);

        impl $name {
            #[doc = concat!("Refuses a value outside ", $min, "..=", $max, ".")]
            pub const fn new(value: u8) -> Result<Self, $crate::api::RangeError> {
                let quantity = $crate::api::Quantity::$quantity;
                $crate::attempt!($crate::kit::check_u8(quantity, value, $min, $max));
                Ok(Self(value))
            }
        }
    };
}

/// Declares a module's `Timing`.
#[doc(hidden)]
#[macro_export]
macro_rules! timing_table {
    ($($(#[$doc:meta])* $field:ident,)*) => {
        /// How long the module takes, from a command's last byte. The driver adds its margin to each.
        ///
        /// To adjust a time, change a field of the default table and pass the table to `Config::with_timing`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub struct Timing {
            $($(#[$doc])* pub $field: $crate::api::Micros,)*
        }

        impl Timing {
            #[inline(always)] // A constant configuration is then scaled at compile time.
            pub(crate) const fn with_margin(self, margin: $crate::api::Margin) -> Self {
                Self { $($field: margin.apply(self.$field),)* }
            }
        }
    };
}

/// Declares a module's `Baud`.
#[doc(hidden)]
#[macro_export]
macro_rules! baud_rates {
    ($($(#[$doc:meta])* $name:ident = $rate:literal,)*) => {
        /// A baud rate that the module can be set to. The format is always 8N1.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Baud {
            $(#[doc = concat!($rate, " bits a second.")] $(#[$doc])* $name,)*
        }

        impl Baud {
            /// Every rate, slowest first.
            pub const ALL: &'static [Self] = &[$(Self::$name),*];

            /// The number to configure the host's UART with.
            pub const fn bits_per_second(self) -> u32 {
                match self {
                    $(Self::$name => $rate,)*
                }
            }

            #[inline]
            pub(crate) const fn byte_time(self) -> $crate::kit::ByteTime {
                match self {
                    $(Self::$name => const { $crate::kit::ByteTime::at($rate) },)*
                }
            }
        }
    };
}

/// Declares the option methods that every `Config` has. The `Config` must have the fields `settings`, `baud` and `timing`.
#[doc(hidden)]
#[macro_export]
macro_rules! config_options {
    ($baud:ty, $timing:ty) => {
        /// The baud rate that the module and the port are both set to. This method changes the rate of neither.
        #[must_use]
        pub const fn with_baud(mut self, baud: $baud) -> Self {
            self.baud = baud;
            self
        }

        /// How many bytes the port may still hold when its `flush` returns; 33 by default.
        #[must_use]
        pub const fn with_backlog(mut self, backlog: $crate::api::Backlog) -> Self {
            self.settings.hal.backlog = backlog;
            self
        }

        /// Time to add to every wait, and to each 20 ms slice of a long wait; none by default.
        ///
        /// Give it the tick of a delay that counts ticks, as such a delay can end a tick early, plus
        /// any latency that a USB adapter hides.
        #[must_use]
        pub const fn with_slack(mut self, slack: $crate::api::Micros) -> Self {
            self.settings.hal.slack = slack;
            self
        }

        /// Says that a `write` that is dropped or fails may have sent any part of its bytes, as with DMA.
        ///
        /// The next call then first ends the half-sent command with filler bytes, as `init` does, and the next `flush` sends
        /// the whole buffer. If the call that was cut short was not a `flush`, it may leave stray marks on the screen.
        #[must_use]
        pub const fn with_dma(mut self) -> Self {
            self.settings.hal.dma = true;
            self
        }

        /// The most bytes that the driver may have written and not flushed; there is no limit by default.
        ///
        /// It is for a port that hangs or fails on a write that does not fit its buffer, as embassy-stm32's
        /// `BufferedUart` does. Give it the size of that buffer. A capacity of 0 counts as 1.
        #[must_use]
        pub const fn with_port_capacity(mut self, bytes: u16) -> Self {
            self.settings.hal.port_capacity =
                ::core::num::NonZeroU16::new(if bytes == 0 { 1 } else { bytes });
            self
        }

        /// The margin added to every time in the table.
        #[must_use]
        pub const fn with_margin(mut self, margin: $crate::api::Margin) -> Self {
            self.settings.margin = margin;
            self
        }

        /// A time table to use instead of the module's own.
        #[must_use]
        pub const fn with_timing(mut self, timing: $timing) -> Self {
            self.timing = Some(timing);
            self
        }

        /// What stands in for a character that the module lacks; `?` by default.
        #[must_use]
        pub const fn with_replacement(mut self, replacement: $crate::api::Replacement) -> Self {
            self.settings.replacement = replacement;
            self
        }
    };
}

/// Gives a marker type the `Size` of a graphic screen.
#[doc(hidden)]
#[macro_export]
macro_rules! screen_size {
    ($screen:ty, $width:literal, $height:literal) => {
        impl $crate::kit::Size for $screen {
            const WIDTH: u8 = $width;
            const HEIGHT: u8 = $height;
            type Bytes = [u8; $width * $height / 8];
            const BLANK: Self::Bytes = [0; $width * $height / 8];
            type Band = [u8; $width];
            const BLANK_BAND: Self::Band = [0; $width];
        }
    };
}

/// Gives a panel or a model its `TextGrid`. The function `$own_symbol` gives its symbols outside ASCII.
#[doc(hidden)]
#[macro_export]
macro_rules! text_grid {
    ($screen:ty, $columns:literal, $rows:literal, $own_symbol:expr $(, extra_bits: $extra:literal)?) => {
        impl $crate::kit::TextGrid for $screen {
            const CELLS: $crate::api::TextSize =
                $crate::api::TextSize { columns: $columns, rows: $rows };
            type Stored = [$crate::kit::StoredCell; $columns * $rows * (8 $(+ $extra)?) / 8];
            const UNTOUCHED: Self::Stored =
                [$crate::kit::StoredCell::UNTOUCHED; $columns * $rows * (8 $(+ $extra)?) / 8];

            #[inline]
            fn own_symbol(code: u16) -> Option<$crate::kit::Symbol> {
                $own_symbol(code)
            }
        }
    };
}
