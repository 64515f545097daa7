//! The bindings of each real checkout, as far as its flight needs them, and lists of their parts.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use uorbgen::{DocsOptions, Generator};
use uorbgen_ulog::Log;

use crate::{Result, topic_list};

/// Builds the module `real_<release>`, and writes its lists to `real_<release>.rs` in `out`.
pub fn build(corpus: &Path, release: &str, out: &Path) -> Result<()> {
    let folder = corpus.join("px4/real").join(release);
    let generator = Generator::new().input(folder.join("checkout")).format(false);
    let entries = topic_list::read(&folder.join("checkout"))?;
    let logged = logged_messages(&generator, &folder.join("flight.ulg"))?;
    let bridged = entries.iter().map(|entry| &entry.message);
    let module = format!("real_{}", release.replace('.', "_"));
    generator.only(bridged.chain(&logged)).module(&module).build()?;

    // The names come from PX4's list, so a constant that we lack fails to compile.
    let topics = entries.iter().map(|entry| match entry.is_to_vehicle {
        true => format!("Bridged::sent(topics::to_vehicle::{}),", entry.topic.to_uppercase()),
        false => {
            format!("Bridged::received(topics::from_vehicle::{}),", entry.topic.to_uppercase())
        }
    });
    let topics: String = topics.collect();
    let logged: String = logged.iter().map(|name| format!("Logged::of::<{name}>(),")).collect();
    let lists = format!(
        "pub fn bridged() -> Vec<Bridged> {{ vec![{topics}] }}\n\
         pub fn logged() -> Vec<Logged> {{ vec![{logged}] }}\n"
    );
    Ok(fs::write(out.join(format!("{module}.rs")), lists)?)
}

/// The current messages that have a topic with records in the log.
fn logged_messages(generator: &Generator, log: &Path) -> Result<Vec<String>> {
    let mut topics = BTreeSet::new();
    for topic in Log::open(log)?.topics() {
        topics.extend(Some(topic?).filter(|topic| topic.records > 0).map(|topic| topic.name));
    }
    let pages = generator.clone().exclude("px4_msgs_old").docs(&DocsOptions::new())?;
    let is_logged = |page: &&str| {
        let text = pages.file(page).unwrap_or_default();
        let own = text.lines().find_map(|line| line.strip_prefix("**TOPICS:** "));
        own.unwrap_or_default().replace('\\', "").split(' ').any(|topic| topics.contains(topic))
    };
    let names = pages.file_names().filter(is_logged).filter_map(|page| page.strip_suffix(".md"));
    Ok(names.map(str::to_owned).collect())
}
