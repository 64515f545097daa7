//! Emits the modules `topics` and `services`, and the trait impls for the messages of the firmware
//! check.

use proc_macro2::TokenStream;
use quote::quote;

use super::doc::Doc;
use super::module::Module;
use super::options::RustOptions;
use super::root_names::ModuleNames;
use super::tokens::{self, hash_halves, ident};
use crate::common::CollectVec;
use crate::emit::bridged_as;
use crate::model::type_hashes::{self, TypeHashes};
use crate::model::{
    BridgedTopic, Direction, FormatRole, ListSource, Model, ReleaseMatch, Service, ServicePart,
};

/// Emits `topics` and `services` as inline modules of the root.
pub fn modules(
    model: &Model,
    hashes: &TypeHashes<'_>,
    options: &RustOptions,
    names: &ModuleNames,
) -> TokenStream {
    let (topics, services) = (ident(&names.topics), ident(&names.services));
    let [from_vehicle, to_vehicle] = [Direction::Out, Direction::In].map(|direction| {
        let has_direction = |topic: &&BridgedTopic| topic.direction == direction;
        let bridged =
            model.bridge.topics.iter().filter(has_direction).map(|entry| topic(model, entry));
        let deprecated = model.bridge.deprecated.iter().filter(has_direction);
        let constants = bridged.chain(deprecated.map(|entry| deprecated_topic(model, entry)));
        let name = ident(direction.module());
        quote!(pub mod #name { use ::uorbgen_runtime::support as rt; #(#constants)* })
    });
    let doc = topics_doc(model);
    let all_services =
        model.bridge.services.iter().map(|definition| service(model, hashes, options, definition));
    let services = (!model.bridge.services.is_empty()).then(|| {
        quote! {
            /// The vehicle's ROS 2 services, with their requests and replies.
            pub mod #services { use ::uorbgen_runtime::support as rt; #(#all_services)* }
        }
    });
    quote! {
        #doc
        pub mod #topics {
            /// What the vehicle writes.
            #from_vehicle
            /// What the vehicle reads.
            #to_vehicle
        }
        #services
    }
}

fn topics_doc(model: &Model) -> Doc {
    let doc = Doc::default().markdown(
        "The topics that PX4 bridges to DDS and Zenoh, as far as their messages are here.",
    );
    let bridge = &model.bridge;
    if bridge.topics.is_empty() && bridge.deprecated.is_empty() && bridge.uncertain.is_empty() {
        return doc;
    }
    let origin = match &bridge.source {
        ListSource::Preset(ReleaseMatch::Certain(release)) => {
            format!("The definitions match {release}, whose list this is.")
        }
        ListSource::Preset(release_match) => format!(
            "The definitions do not tell their release, and this list is that of {}. For your \
             firmware's own, name its `dds_topics.yaml` with uorbgen's option `bridge`.",
            release_match.assumed()
        ),
        ListSource::File | ListSource::None => String::new(),
    };
    doc.markdown(&origin).markdown("The Zenoh keys hold only from PX4 1.17.")
}

fn topic(model: &Model, topic: &BridgedTopic) -> TokenStream {
    let doc = Doc::default().markdown(&format!("{}.", bridged_as(topic, &model[topic.message])));
    let constant = constant(model, topic);
    quote!(#doc #constant)
}

fn deprecated_topic(model: &Model, topic: &BridgedTopic) -> TokenStream {
    let name = topic.dds_name(model[topic.message].version);
    let doc = Doc::default().markdown(&format!("`{name}`, which is not bridged."));
    let note = model.bridge.source.release().map(|release| {
        format!("{release} does not bridge this topic; if your firmware does, give uorbgen its `dds_topics.yaml`")
    });
    let constant = constant(model, topic);
    quote!(#doc #[deprecated(note = #note)] #constant)
}

fn constant(model: &Model, topic: &BridgedTopic) -> TokenStream {
    let message = &model[topic.message];
    let [direction, constructor] = match topic.direction {
        Direction::Out => ["FromVehicle", "published"].map(ident),
        Direction::In => ["ToVehicle", "subscribed"].map(ident),
    };
    let (name, message_type, path) =
        (ident(&topic.rust_name), ident(&message.rust_name), &topic.path);
    let instance = topic.instance.map(tokens::integer).map(|number| quote!(.instance(#number)));
    quote! {
        pub const #name: rt::Topic<'static, super::super::#message_type, rt::#direction> =
            rt::Topic::#constructor(#path) #instance;
    }
}

fn service(
    model: &Model,
    hashes: &TypeHashes<'_>,
    options: &RustOptions,
    service: &Service,
) -> TokenStream {
    let [request, response] = service.parts().map(|part| ident(&part.rust_name));
    let parts = service.parts().into_iter().zip(["request", "reply"]);
    let parts = parts.map(|(definition, role)| {
        let doc = Doc::default().markdown(&format!("The {role} of [`{}`].", service.rust_name));
        let part = part(model, hashes, options, definition);
        quote!(#doc #part)
    });
    let doc = Doc::default().markdown(&format!("`/{}`.", service.path));
    let (name, path, type_name) =
        (ident(&service.rust_name), &service.path, type_hashes::service_type(&service.name));
    let hash = hash_halves(hashes.of_service(service));
    quote! {
        #doc
        pub const #name: rt::Service<'static, #request, #response> =
            rt::Service::new(#path, #type_name, rt::TypeHash::new(#hash));
        #(#parts)*
    }
}

fn part(
    model: &Model,
    hashes: &TypeHashes<'_>,
    options: &RustOptions,
    part: &ServicePart,
) -> TokenStream {
    let names = part.fields.iter().map(|field| ident(&field.rust_name)).collect_vec();
    let fields = part.fields.iter().zip(&names).map(|(field, name)| {
        let message = ident(&model[field.message].rust_name);
        let rename = options.serde_rename(&field.name, &field.rust_name);
        quote!(#rename pub #name: super::#message,)
    });
    let (name, type_name, size) =
        (ident(&part.rust_name), part.dds_type_name(), tokens::size(part.cdr_size));
    let (serde, hash) = (options.serde_derive(TokenStream::new), hash_halves(hashes.of_part(part)));
    quote! {
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        #serde
        pub struct #name { #(#fields)* }

        rt::service_part!(#name, #type_name, [#hash], #size, #(#names),*);
    }
}

/// Implements `FormatRequest` or `FormatResponse`, if the firmware check uses this message.
pub fn format_role(module: Module<'_>) -> TokenStream {
    let (name, option) = (module.name(), module.prelude_item("Option"));
    match module.message.format_role {
        None => TokenStream::new(),
        Some(FormatRole::Request { protocol_version }) => {
            let version = tokens::integer(protocol_version);
            quote! {
                impl rt::FormatRequest for #name {
                    #[inline]
                    fn asking_for(topic: &str) -> #option<Self> {
                        let request = |topic_name| Self { protocol_version: #version, topic_name, ..rt::default() };
                        rt::asked_name(topic).map(request)
                    }
                }
            }
        }
        Some(FormatRole::Response) => quote! {
            impl rt::FormatResponse for #name {
                #[inline]
                fn asked_name(&self) -> &[u8] {
                    self.topic_name.text_bytes()
                }

                #[inline]
                fn answered_hash(&self) -> #option<u32> {
                    self.success.then_some(self.message_hash)
                }
            }
        },
    }
}
