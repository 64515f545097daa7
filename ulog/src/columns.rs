//! A format as the columns of a table, named and ordered as by pyulog's `ulog2csv`.

use uorbgen_runtime::Number;
use uorbgen_runtime::descriptor::EnumDescriptor;

use crate::format::{Element, Field, Format};
use crate::scalar::Scalar;

/// Arrays repeat names, so a small format could ask for gigabytes. PX4's take a few kilobytes.
const MAX_NAME_BYTES: usize = 1 << 20;

/// One number or text of a record.
#[derive(Clone, Debug)]
pub struct Column {
    /// The column's name, such as `esc[2].esc_rpm`.
    pub name: String,
    /// The type of the number, or `Char`.
    pub scalar: Scalar,
    /// The offset of the value in the payload.
    pub offset: usize,
    /// The length of an array of `char`, which is a single column.
    pub text_length: Option<usize>,
    /// The enum or flag set that the field of a message holds.
    pub enumeration: Option<&'static EnumDescriptor>,
}

/// What a record has in a [`Column`].
#[derive(Clone, Copy, Debug)]
pub enum Cell<'a> {
    /// A number.
    Number(Number),
    /// A text, up to its first NUL.
    Text(&'a [u8]),
}

impl Column {
    /// Returns the column's value in a payload, which must have the format that the column is from.
    #[inline]
    pub fn read<'a>(&self, payload: &'a [u8]) -> Cell<'a> {
        let bytes = &payload[self.offset..];
        match self.text_length {
            None => Cell::Number(self.scalar.read(bytes)),
            Some(length) => {
                let end = bytes[..length].iter().position(|&byte| byte == 0);
                Cell::Text(&bytes[..end.unwrap_or(length)])
            }
        }
    }
}

/// Returns the timestamp's column, and then the others in the format's order.
///
/// Returns `None` if the names would take more than 1 MiB.
pub fn columns(format: &Format) -> Option<Vec<Column>> {
    let mut table = Table { columns: Vec::new(), bytes_left: MAX_NAME_BYTES };
    format.fields.iter().try_for_each(|field| table.add_field("", 0, field))?;
    if let Some(place) = table.columns.iter().position(|column| column.name == "timestamp") {
        table.columns[..=place].rotate_right(1);
    }
    Some(table.columns)
}

struct Table {
    columns: Vec<Column>,
    bytes_left: usize,
}

impl Table {
    fn add_field(&mut self, prefix: &str, base: usize, field: &Field) -> Option<()> {
        let name = self.counted(format!("{prefix}{}", field.name))?;
        // Elements of size zero hold no value, and a log can declare any number of them.
        if field.element.size() == 0 || field.count() == 0 {
            return Some(());
        }
        if let (Element::Scalar(scalar @ Scalar::Char), text_length @ Some(_)) =
            (&field.element, field.array_length)
        {
            let offset = base + field.offset;
            self.columns.push(Column {
                name,
                scalar: *scalar,
                offset,
                text_length,
                enumeration: None,
            });
            return Some(());
        }
        for index in 0..field.count() {
            let name = match field.array_length {
                Some(_) => self.counted(format!("{name}[{index}]"))?,
                None => name.clone(),
            };
            let offset = base + field.offset_of(index);
            match field.element {
                Element::Scalar(scalar) => {
                    // `ulog2csv` prints a `bool` or a `char` as a signed byte.
                    let is_byte = matches!(scalar, Scalar::Bool | Scalar::Char);
                    let scalar = if is_byte { Scalar::I8 } else { scalar };
                    let enumeration =
                        field.descriptor.and_then(|descriptor| descriptor.enumeration);
                    self.columns.push(Column {
                        name,
                        scalar,
                        offset,
                        text_length: None,
                        enumeration,
                    });
                }
                Element::Nested(ref nested) if field.descriptor.is_some() => {
                    let prefix = format!("{name}.");
                    nested
                        .fields
                        .iter()
                        .try_for_each(|inner| self.add_field(&prefix, offset, inner))?
                }
                Element::Nested(ref nested) => {
                    self.add_nested(&format!("{name}."), offset, nested)?
                }
            }
        }
        Some(())
    }

    /// `ulog2csv` keeps the padding of nested messages, and scripts may count its columns.
    ///
    /// A `Format` has no padding fields, so they are rebuilt from its gaps and numbered from 0, as
    /// PX4 does.
    fn add_nested(&mut self, prefix: &str, base: usize, format: &Format) -> Option<()> {
        let (mut end, mut gaps) = (0, 0);
        for field in format.fields.iter().map(Some).chain([None]) {
            let start = field.map_or(format.size, |field| field.offset);
            for index in 0..start - end {
                let name = self.counted(format!("{prefix}_padding{gaps}[{index}]"))?;
                let offset = base + end + index;
                let (scalar, text_length, enumeration) = (Scalar::U8, None, None);
                self.columns.push(Column { name, scalar, offset, text_length, enumeration });
            }
            gaps += usize::from(start > end);
            if let Some(field) = field {
                self.add_field(prefix, base, field)?;
                end = field.offset_of(field.count());
            }
        }
        Some(())
    }

    fn counted(&mut self, name: String) -> Option<String> {
        self.bytes_left = self.bytes_left.checked_sub(name.len())?;
        Some(name)
    }
}
