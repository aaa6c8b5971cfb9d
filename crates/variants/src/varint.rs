//! Numbers and byte strings packed one after another, with seven bits of a number to a byte.

#[inline]
pub(crate) fn push(mut number: u64, out: &mut Vec<u8>) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

#[inline]
pub(crate) fn push_bytes(bytes: &[u8], out: &mut Vec<u8>) {
    push(bytes.len() as u64, out);
    out.extend_from_slice(bytes);
}

/// Takes what [`push`] wrote off the front of `packed`.
#[inline]
pub(crate) fn take(packed: &mut &[u8]) -> u64 {
    let (mut number, mut shift) = (0, 0);
    while let Some(&byte) = packed.split_off_first() {
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            break;
        }
        shift += 7;
    }
    number
}

/// Takes what [`push_bytes`] wrote off the front of `packed`.
#[inline]
pub(crate) fn take_bytes<'a>(packed: &mut &'a [u8]) -> &'a [u8] {
    let length = take(packed) as usize;
    let bytes;
    (bytes, *packed) = packed.split_at(length);
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_width_read_back() {
        let numbers = || (0..64).flat_map(|bit| [1 << bit, (1 << bit) - 1, u64::MAX >> bit]);
        let mut packed = Vec::new();
        numbers().for_each(|number| push(number, &mut packed));
        let mut rest = &packed[..];
        assert!(numbers().all(|number| take(&mut rest) == number));
        assert!(rest.is_empty());
    }
}
