//! The constants that the translations of one module share.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::rust::module::Module;
use crate::emit::rust::tokens::ident;
use crate::model::{ProblemsId, RouteId, TableId};

/// A longer list becomes a constant, so that the fields that share it do not each repeat it.
const MOST_IN_PLACE: usize = 16;

pub struct Writer<'a> {
    pub module: Module<'a>,
    names: HashMap<Shared, TokenStream>,
    constants: TokenStream,
}

/// What a constant holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shared {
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
        key: Shared,
        items: &[T],
        item_type: TokenStream,
        item: impl Fn(&T) -> TokenStream,
    ) -> TokenStream {
        let in_place = || {
            let items = items.iter().map(&item);
            quote!(&[#(#items),*])
        };
        if items.len() <= MOST_IN_PLACE {
            in_place()
        } else {
            self.constant(key, item_type, &|_| in_place())
        }
    }

    /// The name of a constant slice, whose value `define` makes on first use.
    pub fn constant(
        &mut self,
        key: Shared,
        item_type: TokenStream,
        define: &dyn Fn(&mut Self) -> TokenStream,
    ) -> TokenStream {
        if let Some(name) = self.names.get(&key) {
            return name.clone();
        }
        let stem = match key {
            Shared::Integers(_) | Shared::Floats(_) | Shared::Flags(_) => "REPLACEMENTS",
            Shared::Values(..) => "VALUES",
            Shared::Checks(_) => "CHECKS",
            Shared::Dropped(_) => "DROPPED",
        };
        let name = ident(&format!("{stem}_{}", self.names.len() + 1));
        self.names.insert(key, quote!(#name));
        let value = define(self);
        self.constants.extend(quote!(const #name: &[#item_type] = #value;));
        quote!(#name)
    }
}
