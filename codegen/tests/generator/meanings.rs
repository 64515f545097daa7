//! Changes of meaning that `diff` cannot see in a message's own tags and constants.

use crate::project::Project;

#[test]
fn a_renumbered_enum_breaks_each_message_that_borrows_it() {
    let project = Project::new()
        .message(
            "old/Tank",
            "uint32 MESSAGE_VERSION = 0; uint8 MODE_FILL = 1; uint8 MODE_DRAIN = 2",
        )
        .message(
            "new/Tank",
            "uint32 MESSAGE_VERSION = 1; uint8 MODE_FILL = 2; uint8 MODE_DRAIN = 1",
        )
        .message("old/Done", "uint32 MESSAGE_VERSION = 0; uint8 mode")
        .message("new/Done", "uint32 MESSAGE_VERSION = 0; uint8 mode")
        .rules("[fields.Done]\nmode = { enum = \"Tank.MODE\" }");
    let run = project.run("diff old new --format json");
    let changes = run.json()["changes"].take();
    let breaking =
        changes.as_array().unwrap().iter().filter(|change| change["impact"] == "breaking");
    let breaking: Vec<_> =
        breaking.map(|change| [&change["message"], &change["subject"]]).collect();
    assert_eq!(breaking, [["Done", "MODE_FILL"], ["Done", "MODE_DRAIN"]]);
    assert_eq!(run.status, 1);
}

#[test]
fn a_unit_in_the_text_counts_where_it_shows_a_change() {
    let status = |old, new| {
        let field = |comment| format!("uint32 MESSAGE_VERSION = 0; float32 level # {comment}");
        let project =
            Project::new().message("old/Tank", &field(old)).message("new/Tank", &field(new));
        project.run("diff old new").status
    };
    assert_eq!([status("[m] Level", "Level in [cm]"), status("Level [m]", "Level [cm]")], [1, 1]);
    assert_eq!([status("Level [m]", "[m] Level"), status("Level [m]", "In [cm] or [m]")], [0, 0]);
}
