//! Emits the tables of what each firmware has on a topic or a service.

use proc_macro2::TokenStream;
use quote::quote;

use super::functions::Functions;
use crate::common::CollectVec;
use crate::emit::rust::module::Module;
use crate::emit::rust::tokens::{self, hash_halves, ident};
use crate::model::{
    Direction, Form, Message, OWN_FIRMWARE, Offer, Service, ServiceForm, TopicOffers,
};

/// Emits the constant `_FORMS`, from which `rt::message!` takes the forms of a message.
pub fn of_message(
    module: Module<'_>,
    message: &Message,
    functions: &mut Functions<'_>,
) -> TokenStream {
    let topics = module.model.firmwares.topics_of(message.id);
    let [read, written] = [Direction::Out, Direction::In].map(|direction| {
        let in_direction = topics.clone().filter(|topic| topic.direction == direction);
        in_direction.map(|topic| of_topic(module, topic, functions)).collect_vec()
    });
    let path = module.message_path(message.id);
    quote! {
        impl #path {
            pub(super) const _FORMS: rt::Forms<Self> = rt::Forms { read: &[#(#read),*], written: &[#(#written),*] };
        }
    }
}

fn of_topic(module: Module<'_>, topic: &TopicOffers, functions: &mut Functions<'_>) -> TokenStream {
    let our_offer = (!topic.is_ours).then_some((OWN_FIRMWARE, &Offer::Absent));
    let others = module.model.firmwares.names.iter().map(String::as_str).zip(&topic.offers);
    let offers = grouped(our_offer.into_iter().chain(others), "form", |form| {
        let (metadata, missing) = (metadata(module, form), &form.missing_fields);
        match topic.direction {
            Direction::Out => {
                let decode = functions.decoder(form);
                quote!(#metadata, rt::Decoder::new(#decode, &[#(#missing),*]))
            }
            Direction::In => {
                let (encode, size) = (functions.encoder(form), cdr_size(module, form));
                quote!(#metadata, rt::Encoder::new(#encode, &[#(#missing),*], #size))
            }
        }
    });
    let path = &topic.path;
    quote!(rt::Offers::new(#path, #offers))
}

pub fn of_service(
    module: Module<'_>,
    services: &str,
    service: &Service,
    service_offers: &[Offer<ServiceForm>],
    functions: &mut Functions<'_>,
) -> TokenStream {
    let services = ident(services);
    let [request, response] = service.parts().map(|part| {
        let name = ident(&part.rust_name);
        quote!(super::#services::#name)
    });
    let [request_field, response_field] =
        service.parts().map(|part| ident(&part.fields[0].rust_name));
    let others = module.model.firmwares.names.iter().map(String::as_str).zip(service_offers);
    let offers = grouped(others, "other", |form: &ServiceForm| {
        let ServiceForm { theirs, request: sent, response: received } = form;
        let hashes = [
            module.hashes.of_service(theirs),
            module.hashes.of_part(&theirs.request),
            module.hashes.of_part(&theirs.response),
        ];
        let hashes = hashes.map(hash_halves);
        let (encode, decode, size) =
            (functions.encoder(sent), functions.decoder(received), cdr_size(module, sent));
        quote! {
            rt::ServiceForm {
                type_hashes: [#(rt::TypeHash::new(#hashes)),*],
                cdr_size: #size,
                encode: |request, buffer| #encode(&request.#request_field, buffer),
                decode: |bytes| #decode(bytes, rt::Framing::Dds).map(|#response_field| #response { #response_field }),
            }
        }
    });
    let topics = service.messages().map(|id| &module.model[id].topics[0].name);
    quote! {
        impl rt::ServiceForms<#response> for #request {
            const TOPICS: &'static [&'static str] = &[#(#topics),*];
            const OFFERS: &'static [rt::Offer<rt::ServiceForm<Self, #response>>] = #offers;
        }
    }
}

/// Returns a slice of `rt::Offer`. Firmwares whose offers come out as the same code share an entry.
fn grouped<'a, F: 'a>(
    offers: impl Iterator<Item = (&'a str, &'a Offer<F>)>,
    constructor: &str,
    mut arguments: impl FnMut(&F) -> TokenStream,
) -> TokenStream {
    struct Group<'a> {
        constructor: &'a str,
        arguments: TokenStream,
        firmwares: Vec<&'a str>,
    }
    let mut groups: Vec<Group<'_>> = Vec::new();
    for (firmware, offer) in offers {
        let (constructor, arguments) = match offer {
            Offer::Same => ("same", TokenStream::new()),
            Offer::Absent => ("absent", TokenStream::new()),
            Offer::LeftOut(reason) => ("left_out", quote!(#reason)),
            Offer::Other(form) => (constructor, arguments(form)),
        };
        let text = arguments.to_string();
        match groups
            .iter_mut()
            .find(|group| group.constructor == constructor && group.arguments.to_string() == text)
        {
            Some(group) => group.firmwares.push(firmware),
            None => groups.push(Group { constructor, arguments, firmwares: vec![firmware] }),
        }
    }
    let entries = groups.into_iter().map(|Group { constructor, arguments, firmwares }| {
        let (constructor, comma) = (ident(constructor), (!arguments.is_empty()).then(|| quote!(,)));
        quote!(rt::Offer::#constructor(&[#(#firmwares),*] #comma #arguments))
    });
    quote!(&[#(#entries),*])
}

fn metadata(module: Module<'_>, form: &Form) -> TokenStream {
    let message = &module.model[form.theirs];
    let (name, type_name) = (&message.family, message.dds_type_name());
    let [version, queue_length] =
        [message.version.unwrap_or(0), message.queue_length].map(tokens::integer);
    let hash = tokens::hexadecimal(message.layout.hash.into());
    let type_hash = hash_halves(module.hashes.of_message(message));
    quote!(rt::MessageMetadata::new(#name, #version, #queue_length, #hash, #type_name, rt::TypeHash::new(#type_hash)))
}

fn cdr_size(module: Module<'_>, form: &Form) -> proc_macro2::Literal {
    tokens::size(module.model[form.theirs].layout.cdr.alone())
}
