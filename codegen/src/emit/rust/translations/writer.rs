//! Collects the constants that the translations of one module share.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::rust::module::Module;
use crate::emit::rust::tokens::ident;
use crate::model::{ProblemsId, RouteId, TableId};

/// A longer list becomes a constant, so that the fields that share it do not each repeat it.
const MAX_INLINE_ITEMS: usize = 16;

/// Emits translations. Its other methods are in the other files of this folder.
pub struct Writer<'a> {
    pub module: Module<'a>,
    names: HashMap<ConstantKey, TokenStream>,
    constants: TokenStream,
}

/// Identifies the content of a constant, so that the same content is emitted only once.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ConstantKey {
    Integers(TableId),
    Floats(TableId),
    Flags(TableId),
    /// The values of one refusal, identified by its index in `Problems::refusals`.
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

    /// Returns `items` as a slice literal if there are few, or else the name of a constant.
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

    /// Returns the name of the constant slice for `key`. The first call for a key emits the
    /// constant, with the value that `define` returns.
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
