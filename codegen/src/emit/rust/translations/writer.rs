//! The constants that the translations of one module share.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::rust::module::Module;
use crate::emit::rust::tokens::ident;
use crate::model::{ProblemsId, RouteId, TableId};

/// A longer list becomes a constant, so that the fields that share it do not each repeat it.
const MAX_INLINE_ITEMS: usize = 16;

pub struct Writer<'a> {
    pub module: Module<'a>,
    names: HashMap<ConstantKey, TokenStream>,
    constants: TokenStream,
}

/// What a constant holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ConstantKey {
    Integers(TableId),
    Floats(TableId),
    Flags(TableId),
    /// One of the lists of values that some problems come to, by its position.
    Values(ProblemsId, usize),
    Checks(RouteId),
    Dropped(RouteId),
}

impl<'a> Writer<'a> {
    pub fn new(module: Module<'a>) -> Self {
        Self { module, names: HashMap::new(), constants: TokenStream::new() }
    }

    pub fn into_constants(self) -> TokenStream {
        self.constants
    }

    /// A slice of `items`, in place if it is short.
    pub fn list<T>(
        &mut self,
        key: ConstantKey,
        items: &[T],
        item_type: TokenStream,
        item: impl Fn(&T) -> TokenStream,
    ) -> TokenStream {
        let inline = || {
            let items = items.iter().map(&item);
            quote!(&[#(#items),*])
        };
        if items.len() <= MAX_INLINE_ITEMS {
            inline()
        } else {
            self.constant(key, item_type, &|_| inline())
        }
    }

    /// The name of a constant slice, whose value `define` makes on first use.
    pub fn constant(
        &mut self,
        key: ConstantKey,
        item_type: TokenStream,
        define: &dyn Fn(&mut Self) -> TokenStream,
    ) -> TokenStream {
        if let Some(name) = self.names.get(&key) {
            return name.clone();
        }
        let stem = match key {
            ConstantKey::Integers(_) | ConstantKey::Floats(_) | ConstantKey::Flags(_) => {
                "REPLACEMENTS"
            }
            ConstantKey::Values(..) => "VALUES",
            ConstantKey::Checks(_) => "CHECKS",
            ConstantKey::Dropped(_) => "DROPPED",
        };
        let name = ident(&format!("{stem}_{}", self.names.len() + 1));
        self.names.insert(key, quote!(#name));
        let value = define(self);
        self.constants.extend(quote!(const #name: &[#item_type] = #value;));
        quote!(#name)
    }
}
