//! The input of `follow` as a series of screens: where each ends, and what a carriage return means.

use avt::ansi::EdScope;
use avt::ansi::Function::{self, *};

use super::emulator::{Dialect, Emulator};
use super::escapes::{FORM_FEED, Scanner, Token};
use super::line::Line;

/// How far a screen has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// The input has had no screens, so there is nothing to wait for.
    Log,
    /// The rest of it should follow.
    Partial,
    Ended,
}

#[derive(Clone, Debug)]
pub struct Page {
    pub lines: Vec<Line>,
    pub progress: Progress,
    /// Whether it replaces what `--keep` left, even where it has nothing.
    pub is_whole: bool,
}

/// A code whose meaning depends on what comes next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Last {
    Other,
    /// A new line after it belongs to it.
    FormFeed,
    /// It ends its line, unless the input turns out to be meant for a terminal.
    CarriageReturn,
}

#[allow(missing_debug_implementations)] // The emulator has none.
pub struct Terminal {
    scanner: Scanner,
    screens: Screens,
}

struct Screens {
    emulator: Emulator,
    has_inverse: bool,
    last: Last,
    /// Whether a CR goes back to the start of its row. Until the input shows that it should, a CR ends a line.
    overwrites: bool,
    /// Whether anything has come since the last screen ended, and whether any screen has.
    is_open: bool,
    has_screens: bool,
}

impl Terminal {
    pub fn new(emulator: Emulator, has_inverse: bool) -> Self {
        let screens = Screens {
            overwrites: emulator.dialect == Dialect::Terminal,
            emulator,
            has_inverse,
            last: Last::Other,
            is_open: false,
            has_screens: false,
        };
        Self { scanner: Scanner::default(), screens }
    }

    /// Calls `show` with each screen that `text` ends, and then with as much as there is of the next.
    pub fn feed(&mut self, text: &str, mut show: impl FnMut(Page)) {
        let Self { scanner, screens } = self;
        text.chars()
            .filter_map(|symbol| scanner.scan(symbol))
            .for_each(|token| screens.take(token, &mut show));
        if screens.is_open {
            show(screens.page(if screens.has_screens { Progress::Partial } else { Progress::Log }));
        }
    }

    /// The screen that the end of the input ends.
    pub fn finish(self) -> Option<Page> {
        self.screens.is_open.then(|| self.screens.page(Progress::Ended))
    }
}

impl Screens {
    fn page(&self, progress: Progress) -> Page {
        Page { lines: self.emulator.lines(), progress, is_whole: self.emulator.is_wiped() }
    }

    /// Makes ready for something to be written.
    fn write(&mut self) -> &mut Emulator {
        if std::mem::replace(&mut self.last, Last::Other) == Last::CarriageReturn {
            if self.overwrites { self.emulator.carriage_return() } else { self.emulator.new_line() }
        }
        self.is_open = true;
        &mut self.emulator
    }

    /// A clear ends a screen too. Shown by itself, it would make the display flicker.
    fn before_clear(&mut self, show: &mut impl FnMut(Page)) {
        let page = self.page(Progress::Ended);
        if page.lines.iter().any(|line| !line.is_empty()) {
            show(page);
        }
        self.has_screens = true;
        self.write();
    }

    fn take(&mut self, token: Token, show: &mut impl FnMut(Page)) {
        match token {
            Token::Character(symbol) => self.write().print(symbol),
            Token::End('\n') => {
                self.overwrites = true;
                if self.last == Last::FormFeed {
                    self.last = Last::Other;
                } else {
                    self.write().new_line();
                }
            }
            Token::End('\r') if self.last == Last::Other => {
                self.overwrites |= self.emulator.is_at_start_of_row();
                self.last = Last::CarriageReturn;
            }
            Token::End(FORM_FEED) => {
                show(self.page(Progress::Ended));
                self.emulator.clear();
                (self.last, self.is_open, self.has_screens) = (Last::FormFeed, false, true);
            }
            Token::End(_) => {}
            Token::Function(Sgr(_)) if !self.has_inverse => {}
            Token::Function(function @ (Ht | Bs)) => self.write().execute(function),
            Token::Function(function @ (Sgr(_) | Gzd4(_) | G1d4(_) | So | Si | Osc(_))) => {
                self.emulator.execute(function);
            }
            Token::Function(function) => self.move_or_edit(function, show),
        }
    }

    fn move_or_edit(&mut self, function: Function<'_>, show: &mut impl FnMut(Page)) {
        let is_bare_escape = matches!(function, Decsc | Decrc | Ri | Lf | Nel | Hts | Ris);
        // Apart from what `clear` sends, a control sequence shows that the program counts on a terminal.
        self.overwrites |= !is_bare_escape && !matches!(function, Cup(0, 0) | Ed(_));
        if self.last == Last::CarriageReturn {
            // A move alone begins no screen, so the last one stays up.
            let is_open = self.is_open;
            self.write();
            self.is_open = is_open;
        }
        if !is_bare_escape && !matches!(function, Decset(_) | Decrst(_)) {
            self.last = Last::Other;
        }
        if matches!(function, Ris | Ed(EdScope::All))
            || (function == Ed(EdScope::Below) && self.emulator.is_at_home())
        {
            self.before_clear(show);
        }
        self.emulator.execute(function);
    }
}
