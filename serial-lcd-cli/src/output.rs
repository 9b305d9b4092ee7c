//! The simulator's results: in the terminal, as a snapshot and as a trace.

use std::fs::{self, OpenOptions};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use embedded_graphics::prelude::{OriginDimensions, Point, Size};
use image::{ImageFormat, Rgb, RgbImage};
use serial_lcd_sim::{Screen, Sim};

use crate::message;

/// Starts the comment in a trace that names its module.
pub const OPTIONS_COMMENT: &str = "# recorded with ";

const MOST_VIOLATIONS_LISTED: usize = 20;

#[derive(Clone, Copy, Debug)]
enum Format {
    Pbm,
    Png,
}

/// The files to write.
#[derive(Debug)]
pub struct Outputs {
    snapshot: Option<(PathBuf, Format)>,
    trace: Option<PathBuf>,
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

impl Outputs {
    /// Finds out now, and without changing any file, whether they can be written.
    pub fn check(snapshot_path: Option<PathBuf>, trace: Option<PathBuf>) -> Result<Self> {
        let with_format = |path: PathBuf| match path.extension() {
            Some(ending) if ending.eq_ignore_ascii_case("pbm") => Ok((path, Format::Pbm)),
            Some(ending) if ending.eq_ignore_ascii_case("png") => Ok((path, Format::Png)),
            _ => bail!("the snapshot {} must end in .pbm or .png", path.display()),
        };
        let snapshot = snapshot_path.clone().map(with_format).transpose()?;
        for path in snapshot_path.iter().chain(&trace) {
            let is_new = path.symlink_metadata().is_err();
            OpenOptions::new()
                .append(true)
                .create(true)
                .open(path)
                .with_context(|| cannot_write(path))?;
            if is_new {
                fs::remove_file(path)?;
            }
        }
        Ok(Self { snapshot, trace })
    }

    pub fn write(&self, sim: &Sim, has_cells: bool, options: &str) -> Result<()> {
        if let Some((path, format)) = &self.snapshot {
            let bytes = match format {
                Format::Pbm => pbm(&sim.screen()),
                Format::Png => png(&Layout::new(sim.screen(), has_cells))?,
            };
            fs::write(path, bytes).with_context(|| cannot_write(path))?;
        }
        if let Some(path) = &self.trace {
            let options = format!("\n{OPTIONS_COMMENT}{options}\n");
            fs::write(path, sim.trace().to_string().replacen('\n', &options, 1))
                .with_context(|| cannot_write(path))?;
        }
        Ok(())
    }
}

fn pbm(screen: &Screen) -> Vec<u8> {
    let Size { width, height } = screen.size();
    let mut file = format!("P4\n{width} {height}\n").into_bytes();
    for y in 0..height as i32 {
        let byte = |x: i32| {
            (x..x + 8).fold(0, |byte, x| byte << 1 | u8::from(screen.is_on(Point::new(x, y))))
        };
        file.extend((0..width as i32).step_by(8).map(byte));
    }
    file
}

/// A screen as it looks, with the gaps between a character module's cells.
struct Layout {
    screen: Screen,
    cell: Size,
}

impl Layout {
    fn new(screen: Screen, has_cells: bool) -> Self {
        Self { cell: if has_cells { Size::new(5, 8) } else { screen.size() }, screen }
    }

    fn size(&self) -> Size {
        self.screen.size() + self.screen.size().component_div(self.cell) - Size::new(1, 1)
    }

    /// Whether the pixel at `at` is on, if there is one.
    fn pixel(&self, at: Point) -> Option<bool> {
        let along = |place: i32, cell: u32, side: u32| {
            let place = u32::try_from(place)
                .ok()
                .filter(|place| *place < side && place % (cell + 1) < cell)?;
            Some((place - place / (cell + 1)) as i32)
        };
        let (x, y) = (
            along(at.x, self.cell.width, self.size().width)?,
            along(at.y, self.cell.height, self.size().height)?,
        );
        Some(self.screen.is_on(Point::new(x, y)))
    }
}

fn png(layout: &Layout) -> Result<Vec<u8>> {
    const PITCH: u32 = 5;
    const BORDER: u32 = 3;
    const BACKGROUND: Rgb<u8> = Rgb([168, 196, 78]);
    const OFF: Rgb<u8> = Rgb([158, 186, 72]);
    const ON: Rgb<u8> = Rgb([28, 44, 34]);
    let size = (layout.size() + Size::new_equal(2 * BORDER)) * PITCH;
    let image = RgbImage::from_fn(size.width, size.height, |x, y| {
        let at = Point::zero() + Size::new(x, y) / PITCH - Size::new_equal(BORDER);
        let between_dots = x % PITCH == PITCH - 1 || y % PITCH == PITCH - 1;
        layout
            .pixel(at)
            .filter(|_| !between_dots)
            .map_or(BACKGROUND, |on| if on { ON } else { OFF })
    });
    let mut file = io::Cursor::new(Vec::new());
    image.write_to(&mut file, ImageFormat::Png)?;
    Ok(file.into_inner())
}

/// The screen for a terminal.
pub fn art(sim: &Sim, has_cells: bool) -> String {
    let layout = Layout::new(sim.screen(), has_cells);
    Screen::from_fn(layout.size(), |at| layout.pixel(at) == Some(true)).to_string()
}

/// The simulated screen, redrawn in place while `follow` runs. It does nothing unless the output is a terminal.
#[derive(Debug)]
pub struct LiveView {
    sim: Option<Sim>,
    has_cells: bool,
    lines: usize,
}

impl LiveView {
    pub fn new(sim: Option<&Sim>, has_cells: bool) -> Self {
        Self { sim: sim.filter(|_| io::stdout().is_terminal()).cloned(), has_cells, lines: 0 }
    }

    pub fn redraw(&mut self) -> Result<()> {
        let Some(art) = self.sim.as_ref().map(|sim| art(sim, self.has_cells)) else {
            return Ok(());
        };
        self.erase()?;
        self.lines = art.lines().count();
        Ok(writeln!(io::stdout(), "{art}")?)
    }

    pub fn erase(&mut self) -> Result<()> {
        match std::mem::take(&mut self.lines) {
            0 => Ok(()),
            lines => Ok(write!(io::stdout(), "\x1B[{lines}F\x1B[J")?),
        }
    }
}

/// Draws the final screen, and lists what a real module would have garbled.
pub fn report(sim: &Sim, has_cells: bool) -> Result<ExitCode> {
    match writeln!(io::stdout(), "{}", art(sim, has_cells)) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => return Err(error.into()),
        _ => {}
    }
    let violations = sim.take_violations();
    for violation in violations.iter().take(MOST_VIOLATIONS_LISTED) {
        message::line(format!("violation {violation}"));
    }
    if violations.len() > MOST_VIOLATIONS_LISTED {
        message::line(format!(
            "{} violations in all; these were the first {MOST_VIOLATIONS_LISTED}",
            violations.len()
        ));
    }
    Ok(if violations.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
