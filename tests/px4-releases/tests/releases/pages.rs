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

/// They have no table of commands. Ours must list their headings, in their order.
fn take_overview(ours: &mut Page, theirs: &str) {
    let rows = ours.tables.remove("Commands").unwrap_or_default();
    let listed: Vec<_> =
        rows.iter().map(|row| format!("### {} ({})", row[1].text, row[0].text)).collect();
    let is_command = |line: &&str| line.starts_with("### ") && line.ends_with(')');
    assert_eq!(listed, theirs.lines().filter(is_command).collect::<Vec<_>>());
}

/// Our line of a command's other params stands for rows with no unit and no range.
fn restore_params(ours: &mut Page, theirs: &Page, markdown: &str) {
    for (heading, rows) in theirs.tables.iter().filter(|(heading, _)| heading.ends_with(')')) {
        let section = markdown.split(&format!("### {heading}\n")).nth(1).expect(heading);
        let line = section.split("\n#").next().unwrap().lines().find(|l| l.starts_with("Param"));
        let table = ours.tables.entry(heading.clone()).or_default();
        for row in rows {
            let (number, description) = (&row[0].text, &row[3].text);
            if table.iter().all(|own| own[0].text != *number) {
                let expected = if description == "?" { "Undocumented" } else { description };
                let line = line.expect(heading).replace('\\', "");
                assert!(line.contains(expected), "{heading}: {expected}");
                table.push([number, "", "", ""].map(plain).to_vec());
            }
        }
    }
}

/// Their fields have no anchors. Each of ours must link to its own.
fn take_field_links(ours: &mut Page) {
    for row in ours.tables.get_mut("Fields").unwrap() {
        assert_eq!(std::mem::take(&mut row[0].links), [format!("#field-{}", row[0].text)]);
    }
}

fn plain(text: &str) -> Cell {
    Cell { text: text.to_owned(), links: Vec::new() }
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
    let (their_page, mut our_page) = (Page::parse(&theirs), Page::parse(ours));
    take_overview(&mut our_page, &theirs);
    take_field_links(&mut our_page);
    restore_params(&mut our_page, &their_page, ours);
    let (mut theirs, ours) = (cells(&their_page), cells(&our_page));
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
