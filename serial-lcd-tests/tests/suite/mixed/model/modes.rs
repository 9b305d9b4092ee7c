//! The module's settings, and what each start does to them.

use std::fmt::Debug;
use std::ops::RangeInclusive;

use serial_lcd_sim::Status;

use crate::mixed::calls::{Display, Font, Setting};

/// A setting that `resume` leaves as it is.
#[derive(Clone, Copy, Default)]
struct Lasting<T> {
    /// The module's value, if it is known.
    shown: Option<T>,
    /// The last value that this driver was given.
    given: Option<T>,
    /// No `init` or `resume` has come since, so `restore` must send it again.
    is_owed: bool,
}

impl<T: Copy + PartialEq + Debug> Lasting<T> {
    fn set(&mut self, value: T) {
        *self = Self { shown: Some(value), given: Some(value), is_owed: true };
    }

    fn send_again(&mut self) {
        if self.is_owed {
            self.shown = self.given;
        } else if self.given.is_some() && self.given != self.shown {
            self.shown = None;
        }
    }
}

/// The modes that `init` and `resume` put back to their defaults.
#[derive(Clone, Copy)]
pub struct Style {
    pub font: Font,
    pub inverse: bool,
    pub display: Display,
    pub ink: bool,
    pub xor: bool,
}

impl Style {
    const DEFAULT: Self =
        Self { font: Font::Normal, inverse: false, display: Display::On, ink: true, xor: false };
}

pub struct Modes {
    pub style: Style,
    backlight: Lasting<u8>,
    contrast: Lasting<Option<u8>>,
    reversed: Lasting<bool>,
    /// Whether a start sets the video mode, which SparkFun's own firmwares can only toggle.
    sets_video: bool,
    pub asleep: Option<bool>,
    /// How many tones may have sounded.
    pub tones: RangeInclusive<usize>,
}

impl Modes {
    pub fn new(sets_video: bool, status: &Status) -> Self {
        let (backlight, contrast, reversed) = Default::default();
        let style = Style::DEFAULT;
        let mut modes =
            Self { style, backlight, contrast, reversed, sets_video, asleep: None, tones: 0..=0 };
        modes.power_up(status);
        modes
    }

    pub fn power_up(&mut self, status: &Status) {
        self.backlight.shown = Some(status.backlight);
        self.contrast.shown = Some(status.contrast);
        self.reversed.shown = Some(status.reversed);
    }

    pub fn set(&mut self, setting: Setting) {
        match setting {
            Setting::Font(font) => self.style.font = font,
            Setting::Inverse(on) => self.style.inverse = on,
            Setting::Display(display) => self.style.display = display,
            Setting::Ink(on) => self.style.ink = on,
            Setting::Xor(on) => self.style.xor = on,
            Setting::Backlight(on) | Setting::StoredBacklight(on) => {
                self.backlight.set(if on { 100 } else { 0 })
            }
            Setting::Contrast(level) => self.contrast.set(Some(level)),
            Setting::ReverseVideo(on) => self.reversed.set(on),
            Setting::Glyph(..) => {}
        }
    }

    /// Counts a tone that will sound, or one that may.
    pub fn count_tone(&mut self, least: usize, most: usize) {
        self.tones = self.tones.start() + least..=self.tones.end() + most;
    }

    pub fn toggle_reverse(&mut self, is_certain: bool) {
        let Lasting { shown, given, is_owed } = self.reversed;
        let toggled =
            |reversed: Option<bool>| reversed.filter(|_| is_certain).map(|reversed| !reversed);
        self.reversed = Lasting { shown: toggled(shown), given: toggled(given), is_owed };
    }

    pub fn resume(&mut self) {
        (self.style, self.asleep) = (Style::DEFAULT, Some(false));
        (self.backlight.is_owed, self.contrast.is_owed, self.reversed.is_owed) = Default::default();
    }

    pub fn init(&mut self) {
        self.resume();
        if self.sets_video {
            self.reversed.set(false);
        }
    }

    pub fn restore(&mut self) {
        self.send_again();
        // A driver that took over with `resume` does not know the video mode, and may set the default.
        if self.sets_video && !self.reversed.is_owed {
            self.reversed.shown = self.reversed.shown.filter(|reversed| !reversed);
        }
    }

    pub fn send_again(&mut self) {
        self.backlight.send_again();
        self.contrast.send_again();
        self.reversed.send_again();
    }

    /// A start was never completed, so it may not have sent these.
    pub fn lose_lasting(&mut self) {
        (self.backlight.shown, self.contrast.shown, self.reversed.shown) = (None, None, None);
    }

    pub fn new_driver(&mut self) {
        self.resume();
        (self.backlight.given, self.contrast.given, self.reversed.given) = Default::default();
    }

    pub fn check(&self, status: &Status) -> Result<(), String> {
        let display = self.style.display;
        compare("the backlight", self.backlight.shown, status.backlight)?;
        compare("the contrast", self.contrast.shown, status.contrast)?;
        compare("reverse video", self.reversed.shown, status.reversed)?;
        compare("sleep", self.asleep, status.asleep)?;
        compare("a blank display", Some(display == Display::Off), status.display_off)?;
        if display != Display::Off {
            let shown = [Display::Cursor, Display::Blink]
                .map(|part| [part, Display::CursorAndBlink].contains(&display));
            compare("the cursor", Some(shown), [status.cursor, status.blink])?;
        }
        let tones = status.tones.len();
        compare(
            "the count of tones",
            Some(tones.clamp(*self.tones.start(), *self.tones.end())),
            tones,
        )
    }
}

fn compare<T: PartialEq + Debug>(name: &str, wanted: Option<T>, found: T) -> Result<(), String> {
    match wanted {
        Some(wanted) if wanted != found => Err(format!("{name} is {found:?}, not {wanted:?}")),
        _ => Ok(()),
    }
}
