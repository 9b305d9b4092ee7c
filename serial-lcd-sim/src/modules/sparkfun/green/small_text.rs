//! The characters on the screen, as they read in the small font's cells of 4x6 pixels.

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;

/// From a character's corner to the middle of a small glyph. The character is gone once that pixel is replaced.
const MIDDLE: Point = Point::new(1, 2);

/// Each character with its top left pixel, oldest first. A scroll moves them by 8 pixels, which is no whole row.
#[derive(Debug, Default)]
pub struct SmallText(Vec<(Point, char)>);

impl SmallText {
    pub fn add(&mut self, corner: Point, character: char) {
        self.0.retain(|(other, _)| *other != corner);
        self.0.push((corner, character));
    }

    pub fn erase(&mut self, area: Rectangle) {
        self.0.retain(|(corner, _)| !area.contains(*corner + MIDDLE));
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn scroll(&mut self) {
        self.0.iter_mut().for_each(|(corner, _)| corner.y -= 8);
        self.0.retain(|(corner, _)| corner.y >= 0);
    }

    pub fn rows(&self, screen: Size) -> Vec<String> {
        let mut rows = vec![vec![' '; screen.width as usize / 4]; screen.height as usize / 6];
        for &(corner, character) in &self.0 {
            let row = rows.get_mut(corner.y as usize / 6);
            if let Some(cell) = row.and_then(|row| row.get_mut((corner.x + MIDDLE.x) as usize / 4))
            {
                *cell = character;
            }
        }
        rows.into_iter().map(String::from_iter).collect()
    }
}
