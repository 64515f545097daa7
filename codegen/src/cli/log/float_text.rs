//! Floats as NumPy prints them, which is how `ulog2csv` writes them.

/// Below this, NumPy uses an exponent.
const LEAST_PLAIN: f64 = 1e-4;

pub fn write_f32(value: f32, text: &mut Vec<u8>) {
    write(zmij::Buffer::new().format(value), value.into(), 1e6, text);
}

pub fn write_f64(value: f64, text: &mut Vec<u8>) {
    write(zmij::Buffer::new().format(value), value, 1e16, text);
}

/// `shortest` has the fewest digits that read back as `value`. From `limit` on, there is an
/// exponent.
fn write(shortest: &str, value: f64, limit: f64, text: &mut Vec<u8>) {
    if value.is_nan() {
        text.extend(b"nan");
    } else if value == 0.0 || value.is_infinite() || (LEAST_PLAIN..limit).contains(&value.abs()) {
        text.extend(shortest.as_bytes());
    } else {
        text.extend((value < 0.0).then_some(b'-'));
        write_with_exponent(shortest.trim_start_matches('-'), text);
    }
}

/// Writes a number in the form `1.5e-07` or `1e+16`.
fn write_with_exponent(shortest: &str, text: &mut Vec<u8>) {
    let (mantissa, exponent) = shortest.split_once('e').unwrap_or((shortest, "0"));
    let point = mantissa.find('.').unwrap_or(mantissa.len());
    let is_significant = |digit: char| !matches!(digit, '0' | '.');
    let first = mantissa.find(is_significant).unwrap_or(0);
    let last = mantissa.rfind(is_significant).unwrap_or(0);
    let shift = point as i32 - first as i32 - i32::from(first < point);
    let exponent = exponent.parse::<i32>().unwrap_or(0) + shift;
    text.push(mantissa.as_bytes()[first]);
    text.extend((last > first).then_some(b'.'));
    text.extend(mantissa[first + 1..=last].bytes().filter(|&digit| digit != b'.'));
    text.extend(if exponent < 0 { b"e-" } else { b"e+" });
    text.extend((exponent.abs() < 10).then_some(b'0'));
    text.extend(itoa::Buffer::new().format(exponent.abs()).as_bytes());
}
