//! Prints the times in `docs/performance.md`, and how they compare with the tests' budgets.

use serial_lcd_common::api::Backlog;
use serial_lcd_tests::scenes::{self, Scene, mean_ratio};
use serial_lcd_tests::{dashboard_scene, text_scenes};

fn main() {
    println!("{}\n{}\n{}", text_scenes::table(), dashboard_scene::table(), scenes::table());
    for scenes in Scene::all().chunk_by(|a, b| a.module == b.module) {
        let module = scenes[0].module;
        println!(
            "{module} takes {:.3} of its budgets, as a geometric mean",
            mean_ratio(module, Backlog::NONE)
        );
    }
}
