//! Users' text stays text in the pages and in rustdoc.

use crate::markdown::Page;
use crate::pages::{FLAVORS, pages};
use crate::project::Project;

/// Seeded runs of everything that means something to some Markdown reader.
fn hostile_texts() -> impl Iterator<Item = String> {
    const PIECES: [&str; 40] = [
        "*/",
        "\"",
        "\\",
        "q[0]",
        "<id>",
        "{{x}}",
        "|",
        "```",
        "`",
        "https://example.com/a_b",
        "http://localhost",
        "*",
        "**",
        "_",
        "a_b",
        "[a](b)",
        "![a](b)",
        "&amp;",
        "&",
        "~~",
        "# ",
        "- ",
        "1. ",
        "2) ",
        "> ",
        "---",
        "===",
        ":::",
        "{#id}",
        "<!--",
        "$",
        ":x:",
        "é",
        " ",
        " ",
        " ",
        "word",
        ".",
        "!",
        "'",
    ];
    let mut random = fastrand::Rng::with_seed(6);
    (0..400).map(move |_| {
        let text: String =
            (0..random.usize(1..40)).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
        // A leading bracket would be a tag, and leading hashes belong to the comment mark.
        text.trim_start_matches(['[', '#', ' ']).split_whitespace().collect::<Vec<_>>().join(" ")
    })
}

#[test]
fn comment_text_is_shown_as_typed() {
    let texts: Vec<_> = hostile_texts().filter(|text| !text.is_empty()).collect();
    let description = texts.iter().map(|text| format!("# {text}\n#\n"));
    let fields = texts.iter().enumerate().map(|(index, text)| format!("uint8 f{index} # {text}\n"));
    let project = Project::new()
        .file("msg/Tank.msg", description.chain(fields).collect::<String>() + "uint64 timestamp");
    let as_paragraphs = texts.join(" ");

    for flavor in FLAVORS {
        let output = pages(project.generator(), flavor);
        let markdown = output.file("Tank.md").unwrap().split("## Source Message").next().unwrap();
        let page = Page::parse(markdown);
        let cells: Vec<_> =
            page.tables["Fields"].iter().map(|row| row[4].text.clone()).take(texts.len()).collect();
        assert_eq!(cells, texts);
        assert!(page.text.contains(&as_paragraphs));
        assert!(
            !markdown.contains("{{")
                && !markdown.contains("<id>")
                && !markdown.contains("<http://localhost")
        );
    }

    let rust = project.rust("tank.rs");
    for mark in ["///", "//!"] {
        let doc: Vec<_> = rust.lines().filter_map(|line| line.strip_prefix(mark)).collect();
        assert!(Page::parse(&doc.join("\n")).text.starts_with(&as_paragraphs), "{mark}");
    }
}
