//! Numbers as text, the way Go writes them.

use std::fmt::{self, Write};
use std::io::{Cursor, Write as _};

/// The most digits that may be asked for after the point.
pub(super) const MAX_PRECISION: usize = 100;

/// Go's `%v`, except that a whole number keeps all its digits, as an integer does there.
pub(super) fn write_plain(number: f64, out: &mut dyn Write) -> fmt::Result {
    if number.fract() == 0.0 && number.abs() < 1e19 {
        write!(out, "{number}")
    } else {
        write_general(number, None, out)
    }
}

/// As in an annotation: the fewest digits, with an exponent only for a very large or small number.
pub(super) fn write_json(number: f64, out: &mut dyn Write) -> fmt::Result {
    if number == 0.0 || (1e-6..1e21).contains(&number.abs()) {
        write!(out, "{number}")
    } else {
        write_general(number, None, out)
    }
}

/// Go's `%g`: so many significant digits, or as few as tell the number from any other.
pub(super) fn write_general(
    number: f64,
    digits: Option<usize>,
    out: &mut dyn Write,
) -> fmt::Result {
    let digits = digits.map(|digits| digits.max(1));
    with_parts(
        number,
        digits.map(|digits| digits - 1),
        out,
        |mantissa, exponent, out| {
            let mantissa = match mantissa.contains('.') {
                true => mantissa.trim_end_matches('0').trim_end_matches('.'),
                false => mantissa,
            };
            if exponent < -4 || exponent >= digits.unwrap_or(6) as i32 {
                return write!(out, "{mantissa}e{exponent:+03}");
            }
            let fraction = mantissa
                .split_once('.')
                .map_or(0, |(_, fraction)| fraction.len());
            let decimals = fraction.saturating_add_signed(-exponent as isize);
            write!(out, "{number:.decimals$}")
        },
    )
}

/// Go's `%e`.
pub(super) fn write_scientific(number: f64, decimals: usize, out: &mut dyn Write) -> fmt::Result {
    with_parts(number, Some(decimals), out, |mantissa, exponent, out| {
        write!(out, "{mantissa}e{exponent:+03}")
    })
}

/// Hands `write` the mantissa and exponent of a finite number; writes any other itself.
fn with_parts(
    number: f64,
    decimals: Option<usize>,
    out: &mut dyn Write,
    write: impl FnOnce(&str, i32, &mut dyn Write) -> fmt::Result,
) -> fmt::Result {
    if number.is_nan() {
        return out.write_str("NaN");
    }
    if number.is_infinite() {
        return out.write_str(if number > 0.0 { "+Inf" } else { "-Inf" });
    }
    let mut buffer = Cursor::new([0; MAX_PRECISION + 16]);
    let written = match decimals {
        Some(decimals) => write!(buffer, "{number:.decimals$e}"),
        None => write!(buffer, "{number:e}"),
    };
    let parts = written.ok().and_then(|()| {
        let text = str::from_utf8(&buffer.get_ref()[..buffer.position() as usize]).ok()?;
        let (mantissa, exponent) = text.split_once('e')?;
        Some((mantissa, exponent.parse().ok()?))
    });
    let (mantissa, exponent) = parts.ok_or(fmt::Error)?;
    write(mantissa, exponent, out)
}
