//! No two modules import each other, at any depth.
//!
//! A module stands for itself and for all that is below it. So `a::x` may not use `b` if `b::y`
//! uses `a`, and a child may not use what its parent defines if the parent uses the child. An
//! item that is re-exported counts for the module that defines it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, UseTree};

use crate::project::repository;

/// The generator's pipeline. Each of these modules may use only those before it.
const PIPELINE: &str = "common diagnostic output model parse input rules compare resolve diff \
    log_match emit load build_script generator internals cli";

/// The segments of a path. That of a crate's root is empty.
type ModulePath = Vec<String>;

#[derive(Default)]
struct Module {
    /// The names of the items that it defines.
    items: BTreeSet<String>,
    /// The paths of its `use` declarations, by the name that each binds. A glob binds `*`.
    imports: Vec<(String, Vec<String>)>,
    /// The paths that are written out in its code.
    paths: Vec<Vec<String>>,
}

#[derive(Default)]
struct Crate {
    modules: BTreeMap<ModulePath, Module>,
}

impl Crate {
    fn read(source: &Path) -> Self {
        let mut all = Self::default();
        all.add(Vec::new(), &source.join("lib.rs"), source);
        all
    }

    fn add(&mut self, path: ModulePath, file: &Path, folder: &Path) {
        let mut module = Module::default();
        for item in syn::parse_file(&fs::read_to_string(file).unwrap()).unwrap().items {
            let tokens = item.to_token_stream();
            match item {
                _ if tokens.to_string().starts_with("# [cfg (test)]") => {}
                Item::Use(import) => flatten(&import.tree, Vec::new(), &mut module.imports),
                Item::Mod(child) if child.content.is_none() => {
                    let (name, folder) =
                        (child.ident.to_string(), folder.join(child.ident.to_string()));
                    let files = [folder.with_extension("rs"), folder.join("mod.rs")];
                    let file = files.iter().find(|file| file.exists()).unwrap();
                    self.add([path.clone(), vec![name]].concat(), file, &folder);
                }
                item => {
                    module.items.extend(name_of(&item));
                    collect_paths(tokens, &mut module.paths);
                }
            }
        }
        self.modules.insert(path, module);
    }

    /// Returns the module that defines what `path` names in the module `from`, if it is one of ours.
    fn definer(&self, from: &ModulePath, path: &[String]) -> Option<ModulePath> {
        let mut module = from.clone();
        for (index, segment) in path.iter().enumerate() {
            let child = [module.clone(), vec![segment.clone()]].concat();
            match segment.as_str() {
                "crate" => module.clear(),
                "super" => _ = module.pop(),
                "self" | "*" => {}
                _ if self.modules.contains_key(&child) => module = child,
                // Any other first segment is another crate, or a name that a `use` has bound.
                _ if index == 0 => return None,
                _ => return self.definer_of_name(&module, segment),
            }
        }
        Some(module)
    }

    fn definer_of_name(&self, path: &ModulePath, name: &str) -> Option<ModulePath> {
        let module = &self.modules[path];
        if let Some((_, import)) = module.imports.iter().find(|(bound, _)| bound == name) {
            return self.definer(path, import);
        }
        let globs = module.imports.iter().filter(|(bound, _)| bound == "*");
        let mut sources = globs.filter_map(|(_, glob)| self.definer(path, glob));
        sources.find(|source| self.modules[source].items.contains(name)).or(Some(path.clone()))
    }

    /// Returns each use of one module by another, as the two ancestors at which their paths part.
    fn dependencies(&self) -> BTreeSet<(String, String)> {
        let mut edges = BTreeSet::new();
        for (user, module) in &self.modules {
            let paths = module.imports.iter().map(|(_, path)| path).chain(&module.paths);
            for used in paths.filter_map(|path| self.definer(user, path)) {
                let shared = user.iter().zip(&used).take_while(|(a, b)| a == b).count();
                let name = |path: &ModulePath| path[..path.len().min(shared + 1)].join("::");
                if *user != used {
                    edges.insert((name(user), name(&used)));
                }
            }
        }
        edges
    }

    /// Returns the dependencies that lie on a cycle, and those that lead from one cycle to another.
    fn cycles(&self) -> Vec<String> {
        let mut edges = self.dependencies();
        loop {
            let (users, used): (BTreeSet<_>, BTreeSet<_>) = edges.iter().cloned().unzip();
            let before = edges.len();
            edges.retain(|(from, to)| used.contains(from) && users.contains(to));
            if edges.len() == before {
                return edges.iter().map(|(from, to)| format!("{from} uses {to}")).collect();
            }
        }
    }
}

fn name_of(item: &Item) -> Option<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        _ => return None,
    };
    Some(name.to_string())
}

fn flatten(tree: &UseTree, prefix: Vec<String>, imports: &mut Vec<(String, Vec<String>)>) {
    let extended = |segment: String| [prefix.clone(), vec![segment]].concat();
    match tree {
        UseTree::Path(path) => flatten(&path.tree, extended(path.ident.to_string()), imports),
        UseTree::Name(name) => {
            imports.push((name.ident.to_string(), extended(name.ident.to_string())))
        }
        UseTree::Rename(name) => {
            imports.push((name.rename.to_string(), extended(name.ident.to_string())))
        }
        UseTree::Glob(_) => imports.push(("*".into(), extended("*".into()))),
        UseTree::Group(group) => {
            group.items.iter().for_each(|tree| flatten(tree, prefix.clone(), imports));
        }
    }
}

/// Finds each `a::b` in the tokens. What `quote!` holds is output, and is left out.
fn collect_paths(tokens: TokenStream, paths: &mut Vec<Vec<String>>) {
    let (mut path, mut colons, mut is_quoted) = (Vec::new(), 0, false);
    for token in tokens {
        match token {
            TokenTree::Punct(mark) if mark.as_char() == ':' => colons += 1,
            TokenTree::Punct(mark) if mark.as_char() == '!' => is_quoted = path == ["quote"],
            TokenTree::Ident(name) if colons == 2 => {
                path.push(name.to_string());
                colons = 0;
            }
            token => {
                paths.extend(Some(std::mem::take(&mut path)).filter(|path| path.len() > 1));
                match token {
                    TokenTree::Ident(name) => path.push(name.to_string()),
                    TokenTree::Group(group) if !is_quoted => collect_paths(group.stream(), paths),
                    _ => {}
                }
                (colons, is_quoted) = (0, false);
            }
        }
    }
    paths.extend(Some(path).filter(|path| path.len() > 1));
}

#[test]
fn no_two_modules_import_each_other() {
    for name in ["codegen", "ulog", "link"] {
        let cycles = Crate::read(&repository().join(name).join("src")).cycles();
        assert!(cycles.is_empty(), "{name} has an import cycle:\n{}", cycles.join("\n"));
    }
}

#[test]
fn no_stage_of_the_pipeline_imports_a_later_one() {
    let rank = |name: &str| {
        let rank = PIPELINE.split(' ').position(|stage| stage == name);
        rank.unwrap_or_else(|| panic!("`{name}` is not in the pipeline"))
    };
    let is_stage = |name: &str| !name.is_empty() && !name.contains("::");
    for (user, used) in Crate::read(&repository().join("codegen/src")).dependencies() {
        if is_stage(&user) && is_stage(&used) {
            assert!(rank(&used) < rank(&user), "{user} imports {used}");
        }
    }
}

fn cycles_of(files: &[(&str, &str)]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    Crate::read(folder.path()).cycles()
}

#[test]
fn a_cycle_is_found_through_a_re_export_and_a_written_path() {
    let cycles = cycles_of(&[
        ("lib.rs", "mod a;"),
        ("a/mod.rs", "mod x; mod y; pub use x::*;"),
        ("a/x.rs", "pub struct X; fn f() { crate::a::y::g() }"),
        ("a/y.rs", "use super::X; pub fn g() {}"),
    ]);
    assert_eq!(cycles, ["a::x uses a::y", "a::y uses a::x"]);
}

#[test]
fn a_cycle_is_found_between_a_parent_and_its_child() {
    let cycles = cycles_of(&[
        ("lib.rs", "mod a;"),
        ("a/mod.rs", "mod x; struct A; fn f() { x::g() }"),
        ("a/x.rs", "use super::A; pub fn g() {}"),
    ]);
    assert_eq!(cycles, ["a uses a::x", "a::x uses a"]);
}
