//! A folder of definitions to run the generator in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use uorbgen::Generator;

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

pub struct Project(tempfile::TempDir);

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("no JSON:\n{}", self.stderr))
    }
}

pub fn uorbgen(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_uorbgen"));
    command.current_dir(folder).args(arguments.split_whitespace()).env_remove("CLICOLOR_FORCE");
    command
}

impl Project {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A project with the one message `Tank`.
    pub fn tank(lines: &str) -> Self {
        Self::new().message("msg/Tank", lines)
    }

    /// A project with `TankV0` and `Tank`, at version 1.
    pub fn versions(old: &str, new: &str) -> Self {
        Self::tank(&format!("uint32 MESSAGE_VERSION = 1; {new}"))
            .message("msg/TankV0", &format!("uint32 MESSAGE_VERSION = 0; {old}"))
    }

    /// Adds `<path>.msg` with a timestamp and `lines`, which `; ` separates.
    pub fn message(self, path: &str, lines: &str) -> Self {
        self.file(
            &format!("{path}.msg"),
            format!("uint64 timestamp\n{}\n", lines.replace("; ", "\n")),
        )
    }

    /// Adds `rules.toml`, which every run then reads.
    pub fn rules(self, text: &str) -> Self {
        self.file("rules.toml", text)
    }

    pub fn file(self, path: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    #[cfg(unix)]
    pub fn link(self, path: &str, target: &str) -> Self {
        std::os::unix::fs::symlink(target, self.path(path)).unwrap();
        self
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    pub fn run(&self, arguments: &str) -> Run {
        let rules = if self.path("rules.toml").exists() { "--rules rules.toml" } else { "" };
        Run::of(&mut uorbgen(self.0.path(), &format!("{arguments} {rules}")))
    }

    pub fn generator(&self) -> Generator {
        let rules = Some(self.path("rules.toml")).filter(|path| path.exists());
        rules.into_iter().fold(Generator::new().input(self.path("msg")), Generator::rules)
    }

    /// The codes that `check` reports, in order.
    pub fn codes(&self) -> Vec<&'static str> {
        self.generator()
            .check()
            .unwrap()
            .iter()
            .map(|diagnostic| diagnostic.code().name())
            .collect()
    }

    /// The messages that `inspect` finds with these arguments.
    pub fn names(&self, arguments: &str) -> Vec<String> {
        let json = self.run(&format!("inspect {arguments}")).json();
        let messages = json["messages"].as_array().unwrap().iter();
        messages.map(|message| message["name"].as_str().unwrap().to_owned()).collect()
    }

    /// What `inspect` says of the first message.
    pub fn model(&self) -> Value {
        self.run("inspect msg").json()["messages"][0].take()
    }

    /// The members of the enum that a field of the first message holds, or null.
    pub fn members(&self, field: usize) -> Value {
        let messages = self.run("inspect msg").json()["messages"].take();
        let held = &messages[0]["fields"][field]["enum"];
        let named = |list: &Value, name: &Value| {
            list.as_array().unwrap().iter().find(|item| item["name"] == *name).cloned()
        };
        let Some(owner) = named(&messages, &held["message"]) else { return Value::Null };
        let members = named(&owner["enums"], &held["name"]).unwrap()["members"].take();
        let pair =
            |member: &Value| (member["name"].as_str().unwrap().to_owned(), member["value"].clone());
        Value::Object(members.as_array().unwrap().iter().map(pair).collect())
    }

    pub fn rust(&self, file: &str) -> String {
        self.generator().rust().unwrap().file(file).unwrap().to_owned()
    }
}
