//! Code that exists only for bindings that earlier releases of the generator wrote.
//!
//! Users commit generated code and update the runtime without generating again, so whatever a
//! release could emit must keep compiling. Today's generator emits nothing that needs this folder.
//! The releases are named by their commits: `84c3aee` is the first, and `150511f` the second.
//!
//! | Part | Needed by |
//! | --- | --- |
//! | `commands`: look-ups in the descriptors of commands | `84c3aee` |
//! | `flags`: the macro `flags!` | `84c3aee` |
//! | `messages`: the short form of `message!`, and `count_parts` | `84c3aee` |
//! | `translations`: `move_bits` | both |
//! | `translations`: `fit_or`, `Doubt` and its constructors | `150511f` |
//!
//! Rust requires a few items to stay in their trait, enum or macro. Each of them points here:
//!
//! | Item | Needed by |
//! | --- | --- |
//! | the defaults of `CommandMessage::check_of` and `takes_position` | `84c3aee` |
//! | the last arm of `message!`, and `Message::_HISTORY` | `84c3aee` |
//! | `None` in `MessageDescriptor::type_hash` | `84c3aee` |
//! | `TranslateFrom::DOUBTS`, `Values::ListedIntegers` and `Values::ListedFloats` | `150511f` |
//! | `None` from `EarlierVersion::dropped` | both |

pub(crate) mod commands;
mod flags;
pub(crate) mod messages;
pub(crate) mod translations;
