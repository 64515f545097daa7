//! Inputs made to be slow: each at about the limit of 1 MiB, against itself at half the size.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use uorbgen_bench::{Fallible, race, repository, row, succeed};

const ROUNDS: usize = 3;
const ALL_OUTPUT: &str = "generate msg --out rust; docs msg --out pages";
const DIFF: &str = "diff msg/TankV0.msg msg/Tank.msg";

struct Shape {
    name: &'static str,
    /// The count at which a file is near its limit, or a message near its own.
    size: usize,
    commands: &'static [&'static str],
    /// The lines of `Tank`, at a size and in a version.
    lines: fn(usize, usize) -> String,
    has_version_0: bool,
}

fn each(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

const fn single(name: &'static str, size: usize, lines: fn(usize, usize) -> String) -> Shape {
    Shape { name, size, commands: &[ALL_OUTPUT], lines, has_version_0: false }
}

const fn pair(name: &'static str, size: usize, lines: fn(usize, usize) -> String) -> Shape {
    Shape { name, size, commands: &[ALL_OUTPUT, DIFF], lines, has_version_0: true }
}

const SHAPES: [Shape; 9] = [
    single("enums", 20_000, |n, _| {
        each(n, |i| format!("int8 f{i} # [@enum E{i}]\nint8 E{i}_A=1\n"))
    }),
    single("commands", 20_000, |n, _| {
        let commands = each(n, |i| format!("uint16 OP_N{i} = {i} # Do it. |[m] Height|\n"));
        format!("uint16 command\nfloat32 param1\n{commands}")
    }),
    single("URLs in a comment", 60_000, |n, _| {
        format!("bool a # {}", "http://localhost".repeat(n))
    }),
    single("tags on a line", 200_000, |n, _| format!("bool a # {}", "[@x]".repeat(n))),
    single("tags without members", 20_000, |n, _| {
        each(n, |i| format!("int8 f{i} # [@enum E{i}]\nint8 F{i}_A=1\n"))
    }),
    single("members of one Rust name", 20_000, |n, _| {
        let cased =
            |i: usize| each(16, |bit| if i >> bit & 1 == 1 { "_" } else { "" }.to_owned() + "1");
        format!("int8 a # [@enum E]\n{}", each(n, |i| format!("int8 E_A{}=1\n", cased(i))))
    }),
    pair("fields of one renumbered enum", 20_000, |n, version| {
        let members = each(n, |i| format!("uint16 E_N{i}={}\n", (i + version) % n));
        members + &each(n, |i| format!("uint16 f{i} # [@enum E]\n"))
    }),
    pair("replaced fields", 60_000, |n, version| {
        each(n, |i| format!("bool {}{i}\n", ["aaa", "z"][version]))
    }),
    Shape {
        name: "nested fields and constants",
        size: 8_000,
        commands: &["diff msg msg"],
        lines: |n, _| each(n, |i| format!("Valve f{i}\n")),
        has_version_0: false,
    },
];

pub fn measure(scratch: &Path) -> Fallible {
    let root = repository();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(&root).args(["build", "--quiet", "--release", "--target-dir", "target"]);
    succeed(&mut cargo, "uorbgen did not build")?;
    let binary = root.join("target/release/uorbgen");
    for shape in &SHAPES {
        let [full, half] = ["full", "half"].map(|name| scratch.join(shape.name).join(name));
        shape.write(&full, shape.size)?;
        shape.write(&half, shape.size / 2)?;
        // The slowest command speaks for the shape.
        let commands = shape.commands.iter().flat_map(|commands| commands.split("; "));
        let times = commands.map(|command| {
            race(
                ROUNDS,
                [&mut || run(&binary, command, &full), &mut || run(&binary, command, &half)],
            )
        });
        let [full, half] = times.max().unwrap_or_default().map(|time| time.as_secs_f64());
        row(&format!("{} {}", shape.size, shape.name), full, "half as many", half);
    }
    Ok(())
}

impl Shape {
    fn write(&self, folder: &Path, size: usize) -> Fallible {
        let folder = folder.join("msg");
        fs::create_dir_all(&folder)?;
        let write = |name: &str, lines: String| {
            fs::write(folder.join(name), format!("uint64 timestamp\n{lines}"))
        };
        let tank = |version| {
            format!("uint32 MESSAGE_VERSION = {version}\n{}", (self.lines)(size, version))
        };
        write("Tank.msg", tank(1))?;
        if self.has_version_0 {
            write("TankV0.msg", tank(0))?;
        }
        if tank(1).contains("Valve") {
            write("Valve.msg", each(size * 6, |i| format!("bool K{i}=1\n")))?;
        }
        Ok(())
    }
}

fn run(binary: &Path, arguments: &str, folder: &Path) {
    let mut command = Command::new(binary);
    command
        .current_dir(folder)
        .args(arguments.split(' '))
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let status = command.status().expect("uorbgen runs");
    assert!(status.success(), "uorbgen {arguments} refused {}", folder.display());
}
