//! Formats tokens as the text of a file.
//!
//! prettyplease does the printing, except in two respects. It leaves no empty lines, so this module
//! adds them. It also fills lines with a macro's arguments, so [`macro_call`] prints the top-level
//! calls of the runtime's macros.

use std::mem;

use proc_macro2::TokenStream;
use syn::{Block, Expr, ImplItem, Item, Path, Stmt, Visibility};

use super::macro_call;
use super::options::RustOptions;
use crate::Error;

pub fn file(header: String, tokens: TokenStream, options: &RustOptions) -> Result<String, Error> {
    if options.is_unformatted {
        return Ok(format!("{header}{tokens}\n"));
    }
    let mut file: syn::File = syn::parse2(tokens).map_err(|error| {
        Error::Usage(format!(
            "a derive, an attribute or a rule's expression does not fit where it goes: {error}"
        ))
    })?;
    let items = mem::take(&mut file.items);
    let mut text = header + "\n";

    // Without its items, the file consists of its doc comment and its other inner attributes.
    text.push_str(&prettyplease::unparse(&file));
    if file.attrs.last().is_some_and(|attribute| attribute.path().is_ident("doc")) {
        text.push('\n');
    }
    file.attrs.clear();

    for (index, mut item) in items.into_iter().enumerate() {
        if index > 0 && item_needs_empty_line(&item) {
            text.push('\n');
        }
        match item {
            Item::Macro(call) if call.attrs.is_empty() && is_runtime_path(&call.mac.path) => {
                text.push_str(&macro_call::print(call.mac));
            }
            _ => {
                separate_members(&mut item);
                file.items = vec![item];
                text.push_str(&prettyplease::unparse(&file));
            }
        }
    }
    Ok(text)
}

/// Inserts empty lines between the members of an inline module, an impl block or a function.
///
/// An empty line is a `Verbatim` item without tokens, which prettyplease prints as a line break.
/// The members stay in their parent so that prettyplease wraps them at the right indentation.
fn separate_members(item: &mut Item) {
    match item {
        Item::Mod(module) => {
            let Some((_, members)) = &mut module.content else { return };
            for mut member in mem::take(members) {
                if !members.is_empty() && item_needs_empty_line(&member) {
                    members.push(Item::Verbatim(TokenStream::new()));
                }
                separate_members(&mut member);
                members.push(member);
            }
        }
        Item::Impl(block) => {
            for mut member in mem::take(&mut block.items) {
                if !block.items.is_empty() && impl_item_needs_empty_line(&member) {
                    block.items.push(ImplItem::Verbatim(TokenStream::new()));
                }
                if let ImplItem::Fn(method) = &mut member {
                    separate_statements(&mut method.block);
                }
                block.items.push(member);
            }
        }
        Item::Fn(function) => separate_statements(&mut function.block),
        _ => {}
    }
}

fn separate_statements(body: &mut Block) {
    for statement in mem::take(&mut body.stmts) {
        if !body.stmts.is_empty() && statement_needs_empty_line(&statement) {
            body.stmts.push(Stmt::Item(Item::Verbatim(TokenStream::new())));
        }
        body.stmts.push(statement);
    }
}

/// Every item gets an empty line before it, except in a list of bare `mod` and `use` declarations.
fn item_needs_empty_line(item: &Item) -> bool {
    match item {
        Item::Mod(module) => !module.attrs.is_empty(),
        Item::Use(import) => !import.attrs.is_empty(),
        _ => true,
    }
}

/// Every member gets an empty line before it, except a public constant without a doc comment.
fn impl_item_needs_empty_line(member: &ImplItem) -> bool {
    let ImplItem::Const(constant) = member else { return true };
    !constant.attrs.is_empty() || !matches!(constant.vis, Visibility::Public(_))
}

/// In a function, an empty line goes before a local item and before a call into the runtime.
fn statement_needs_empty_line(statement: &Stmt) -> bool {
    match statement {
        Stmt::Item(_) => true,
        Stmt::Expr(expression, _) => starts_with_runtime_path(expression),
        _ => false,
    }
}

fn starts_with_runtime_path(expression: &Expr) -> bool {
    match expression {
        Expr::Call(call) => starts_with_runtime_path(&call.func),
        Expr::MethodCall(call) => starts_with_runtime_path(&call.receiver),
        Expr::Path(name) => is_runtime_path(&name.path),
        Expr::Struct(literal) => is_runtime_path(&literal.path),
        _ => false,
    }
}

fn is_runtime_path(path: &Path) -> bool {
    path.segments.len() > 1 && path.segments[0].ident == "rt"
}
