//! Generates `msg/` and `history/`, and from the corpus the messages that its logs hold.

use std::collections::BTreeSet;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use uorbgen::Generator;
use uorbgen_ulog::Log;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    Generator::new().input("msg").rules("rules.toml").build()?;
    let history = Generator::new().input("history/own").rules("history/rules.toml");
    history.firmware("fork", "history/fork").module("history").build()?;
    if !cfg!(feature = "corpus") {
        return Ok(());
    }
    println!("cargo:rerun-if-env-changed=PX4_CORPUS");
    let corpus = env::var_os("PX4_CORPUS").ok_or("set PX4_CORPUS to the corpus's absolute path")?;
    let px4 = Path::new(&corpus).join("px4");
    let mut topics = BTreeSet::new();
    for log in ["sample_log_small.ulg", "sample_px4_events.ulg"] {
        for topic in Log::open(px4.join("logs").join(log))?.topics() {
            topics.extend(Some(topic?).filter(|own| own.records > 0).map(|own| own.name));
        }
    }
    let mut macros = String::new();
    for (module, folder) in [("main", "main"), ("v1_13", "v1.13")] {
        let names = messages_on(&topics, &px4.join(folder).join("msg"))?;
        let generator = Generator::new().input(px4.join(folder)).format(false).module(module);
        // Naming the first version brings in the steps from all of them.
        let has_file = |name: &String| px4.join(format!("{folder}/old/{name}.msg")).exists();
        let first_versions = names.iter().map(|name| format!("{name}V0")).filter(has_file);
        generator.only(first_versions.chain(names.clone())).build()?;
        let calls: String = names
            .iter()
            .map(|name| format!("$function::<log_tests::{module}::{name}>(),"))
            .collect();
        macros +=
            &format!("macro_rules! each_of_{module} {{ ($function:ident) => {{ [{calls}] }} }}\n");
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("lists.rs"), macros)?)
}

/// The messages of a folder that are named after one of the topics, or that list one.
fn messages_on(topics: &BTreeSet<String>, folder: &Path) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let text = fs::read_to_string(&path)?;
        let lists = text.lines().filter_map(|line| line.strip_prefix("# TOPICS"));
        if lists.flat_map(str::split_whitespace).any(|topic| topics.contains(topic))
            || topics.iter().any(|topic| topic.replace('_', "").eq_ignore_ascii_case(&name))
        {
            names.push(name);
        }
    }
    Ok(names)
}
