//! Our pages beside PX4's own.

use std::collections::BTreeMap;
use std::fs;

use uorbgen::{DocsOptions, Flavor, Generator};

use crate::in_corpus;
use crate::markdown::{Cell, Page, check_links};

#[test]
fn every_link_and_anchor_resolves() {
    for flavor in [Flavor::Vitepress, Flavor::Github] {
        let pages = Generator::new()
            .input(in_corpus("px4/main"))
            .docs(&DocsOptions::new().flavor(flavor))
            .unwrap();
        assert_eq!(pages.file_names().len(), 281);
        assert!(check_links(&pages) > 700);
    }
}

/// The text and links of each cell that is no prose, by `section / row / column`.
fn cells(page: &Page) -> BTreeMap<String, Cell> {
    let mut cells = BTreeMap::new();
    for (heading, rows) in &page.tables {
        for row in rows {
            for (column, cell) in row.iter().enumerate().take(row.len() - 1) {
                cells.insert(format!("{heading} / {} / {column}", row[0].text), cell.clone());
            }
        }
    }
    cells
}

/// `left_empty` lists the cells whose broken tag we keep in the description instead.
fn assert_agreement(name: &str, file: &str, least_cells: usize, left_empty: &[&str]) {
    let theirs = fs::read_to_string(in_corpus("reference").join(file)).unwrap();
    let definition = theirs.split("```c\n").nth(1).unwrap().split("```").next().unwrap();
    let scratch = tempfile::tempdir().unwrap();
    fs::write(scratch.path().join(format!("{name}.msg")), definition).unwrap();
    let pages =
        Generator::new().input(scratch.path()).preset(false).docs(&DocsOptions::new()).unwrap();
    let ours = pages.file(&format!("{name}.md")).unwrap();

    let outline = |page: &str| {
        page.lines()
            .take(3)
            .chain(page.lines().filter(|line| line.starts_with("## ")))
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_eq!(outline(ours), outline(&theirs));
    let (mut theirs, ours) = (cells(&Page::parse(&theirs)), cells(&Page::parse(ours)));
    assert!(theirs.len() >= least_cells, "only {} cells were found", theirs.len());
    for place in left_empty {
        assert_ne!(std::mem::take(theirs.get_mut(*place).unwrap()), Cell::default(), "{place}");
    }
    for place in theirs.keys().chain(ours.keys()) {
        assert_eq!(ours.get(place), theirs.get(place), "{place}");
    }
}

#[test]
fn the_ack_page_agrees_cell_for_cell() {
    // They take the tag that lacks its `@` for a unit.
    let left_empty = ["Fields / result_param2 / 2"];
    assert_agreement("VehicleCommandAck", "VehicleCommandAck.page.md", 80, &left_empty);
}

#[test]
fn the_command_page_agrees_cell_for_cell() {
    let left_empty = [
        // They take a pair of numbers for a unit.
        "VEHICLE_CMD_CONDITION_YAW (115) / 4 / 1",
        // They give one of two alternative units.
        "VEHICLE_CMD_DO_MOUNT_CONTROL (205) / 3 / 1",
        // They link to an enum that has no members.
        "VEHICLE_CMD_DO_MOUNT_CONFIGURE (204) / 1 / 2",
        "VEHICLE_CMD_DO_MOUNT_CONTROL (205) / 7 / 2",
    ];
    assert_agreement("VehicleCommand", "VehicleCommand.page.uk.md", 2000, &left_empty);
}
