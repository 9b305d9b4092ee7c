//! Timed bytes, and the text format that keeps them.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

const VERSION_PREFIX: &str = "# serial-lcd trace ";
const VERSION: u32 = 1;

/// A line of a [`Trace`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event {
    /// A byte reached the module.
    Byte {
        /// When its stop bit arrived.
        time: Duration,
        /// The byte.
        byte: u8,
    },
    /// The module had finished a picture.
    Frame {
        /// When.
        time: Duration,
    },
}

impl Event {
    /// When it happened, since power-up.
    pub const fn time(self) -> Duration {
        match self {
            Self::Byte { time, .. } | Self::Frame { time } => time,
        }
    }
}

/// What reached a module, in order. `Display` writes a trace file and `parse` reads one.
///
/// Version 1 has a line `MICROSECONDS HH` for each byte and `MICROSECONDS frame` after each
/// picture. Blank lines, and lines that start with `#`, are skipped.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Trace {
    pub(crate) events: Vec<Event>,
}

impl Trace {
    /// Every line.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The bytes alone.
    pub fn bytes(&self) -> Vec<u8> {
        let byte =
            |event: &Event| if let Event::Byte { byte, .. } = event { Some(*byte) } else { None };
        self.events.iter().filter_map(byte).collect()
    }
}

impl FromIterator<Event> for Trace {
    fn from_iter<I: IntoIterator<Item = Event>>(events: I) -> Self {
        Self { events: events.into_iter().collect() }
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{VERSION_PREFIX}{VERSION}")?;
        self.events.iter().try_for_each(|event| {
            let micros = (event.time().as_nanos() + 500) / 1000;
            match event {
                Event::Byte { byte, .. } => writeln!(f, "{micros} {byte:02X}"),
                Event::Frame { .. } => writeln!(f, "{micros} frame"),
            }
        })
    }
}

/// Why a text is no trace.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TraceError {
    /// The line at fault, from 1.
    pub line: usize,
    reason: String,
}

impl fmt::Display for TraceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.reason)
    }
}

impl std::error::Error for TraceError {}

/// The start of `text`, quoted so that it is safe to print.
fn quote(text: &str) -> String {
    format!("{:?}", text.chars().take(24).collect::<String>())
}

fn parse_line(line: &str, earliest: Duration) -> Result<Option<Event>, String> {
    let version = line.strip_prefix(VERSION_PREFIX).and_then(|version| version.parse::<u32>().ok());
    if let Some(version) = version.filter(|version| *version > VERSION) {
        return Err(format!(
            "the trace is of version {version}, and {VERSION} is the latest known"
        ));
    }
    if line.is_empty() || line.starts_with('#') {
        return Ok(None);
    }
    let [time, what] = line.split_whitespace().collect::<Vec<_>>()[..] else {
        return Err(format!("expected a time and then a byte or \"frame\", found {}", quote(line)));
    };
    let micros = time
        .parse()
        .map_err(|_| format!("{} is not a whole number of microseconds", quote(time)))?;
    let time = Duration::from_micros(micros);
    if time < earliest {
        return Err(format!("the time {micros} is before that of the line above"));
    }
    match u8::from_str_radix(what, 16) {
        Ok(byte) if what.len() <= 2 && !what.starts_with('+') => {
            Ok(Some(Event::Byte { time, byte }))
        }
        _ if what == "frame" => Ok(Some(Event::Frame { time })),
        _ => Err(format!("{} is neither a byte in hex nor \"frame\"", quote(what))),
    }
}

impl FromStr for Trace {
    type Err = TraceError;

    fn from_str(text: &str) -> Result<Self, TraceError> {
        let mut events = Vec::<Event>::new();
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        for (content, line) in text.split(['\n', '\r']).zip(1..) {
            let earliest = events.last().map_or(Duration::ZERO, |event| event.time());
            events.extend(
                parse_line(content.trim(), earliest)
                    .map_err(|reason| TraceError { line, reason })?,
            );
        }
        Ok(Self { events })
    }
}
