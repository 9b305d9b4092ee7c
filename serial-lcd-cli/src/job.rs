//! What to show, with all of its input already read, so that bad input sends nothing.

use anyhow::{Result, bail, ensure};
use embedded_graphics::prelude::Size;
use serial_lcd_sim::Screen;

use crate::args::{Action, spelling};
use crate::input;
use crate::setup::Setup;

#[derive(Debug)]
pub enum Job {
    Demo,
    Text(String),
    Show(Vec<Screen>),
    TestCard,
}

impl Job {
    pub fn load(action: &Action, setup: &Setup, screen: Size) -> Result<Self> {
        Ok(match action {
            Action::Demo => Self::Demo,
            Action::TestCard => Self::TestCard,
            Action::Text { string } => Self::Text(input::text(string)?),
            Action::Show { images } => {
                ensure!(
                    !setup.module.has_cells(),
                    "show needs a graphic module, and {} has only characters",
                    spelling(&setup.module)
                );
                Self::Show(
                    images.iter().map(|path| input::image(path, screen)).collect::<Result<_>>()?,
                )
            }
            Action::Replay { .. } => bail!("a replay does not go through a driver"),
        })
    }
}
