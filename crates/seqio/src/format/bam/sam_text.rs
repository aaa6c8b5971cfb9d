//! A read's tags as SAM text, which is how `samtools fastq -T` puts them in a title.

use std::io::{self, Write};

use noodles_bam::RecordRef;
use noodles_sam::alignment::record::data::field::Value;
use noodles_sam::alignment::record::data::field::value::{Array, array::Values};

use crate::{Error, Format, Problem, Record};

impl Record<'_> {
    /// Appends every tag of a read from a BAM file as SAM text, each after a tab and in the
    /// record's order, arrays too. Returns whether the record is from a BAM file.
    ///
    /// ```no_run
    /// let mut reader = strandkit_seqio::Reader::open("calls.bam")?;
    /// while let Some(record) = reader.next_record()? {
    ///     let mut title = record.id_bytes().to_vec();
    ///     record.write_sam_tags(&mut title)?;
    /// }
    /// # Ok::<_, strandkit_seqio::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a tag is damaged, or holds a tab or a line break, which SAM forbids.
    pub fn write_sam_tags(&self, out: &mut Vec<u8>) -> Result<bool, Error> {
        let Some(record) = self.as_bam() else {
            return Ok(false);
        };
        write_tags(&record, out).map_err(|_| Problem::DamagedBam.at(self.place()))?;
        Ok(true)
    }

    /// Whether this is a read from a BAM file that has the tag, such as `*b"MM"`.
    pub fn has_sam_tag(&self, tag: [u8; 2]) -> bool {
        (self.as_bam()).is_some_and(|record| record.data().get(&tag).is_some())
    }

    fn as_bam(&self) -> Option<RecordRef<'_>> {
        let is_bam = self.origin.format == Format::Bam;
        is_bam.then(|| RecordRef::new(&self.text[self.span.bytes.clone()]))?
    }
}

fn write_tags(record: &RecordRef, out: &mut Vec<u8>) -> io::Result<()> {
    for field in record.data().iter() {
        let (tag, value) = field?;
        out.push(b'\t');
        write_text(tag.as_ref(), b"", out)?;
        match value {
            Value::Character(letter) => write_text(&[letter], b":A:", out)?,
            Value::String(text) => write_text(text, b":Z:", out)?,
            Value::Hex(text) => write_text(text, b":H:", out)?,
            Value::Float(number) => {
                out.extend_from_slice(b":f:");
                write_float(number, out)?;
            }
            Value::Array(array) => write_array(array, out)?,
            other => {
                out.extend_from_slice(b":i:");
                write_integer(other.as_int().unwrap_or_default(), out)?;
            }
        }
    }
    Ok(())
}

fn write_text(text: &[u8], prefix: &[u8], out: &mut Vec<u8>) -> io::Result<()> {
    if memchr::memchr3(b'\t', b'\n', b'\r', text).is_some() {
        return Err(io::ErrorKind::InvalidData.into());
    }
    out.extend_from_slice(prefix);
    out.write_all(text)
}

fn write_array(array: Array, out: &mut Vec<u8>) -> io::Result<()> {
    fn write<'a, N>(
        kind: u8,
        values: &(dyn Values<'a, N> + 'a),
        write_one: impl Fn(N, &mut Vec<u8>) -> io::Result<()>,
        out: &mut Vec<u8>,
    ) -> io::Result<()> {
        out.extend_from_slice(&[b':', b'B', b':', kind]);
        for value in values.iter() {
            out.push(b',');
            write_one(value?, out)?;
        }
        Ok(())
    }
    match array {
        Array::Int8(values) => write(b'c', &*values, write_integer, out),
        Array::UInt8(values) => write(b'C', &*values, write_integer, out),
        Array::Int16(values) => write(b's', &*values, write_integer, out),
        Array::UInt16(values) => write(b'S', &*values, write_integer, out),
        Array::Int32(values) => write(b'i', &*values, write_integer, out),
        Array::UInt32(values) => write(b'I', &*values, write_integer, out),
        Array::Float(values) => write(b'f', &*values, write_float, out),
    }
}

#[inline]
fn write_integer(number: impl Into<i64>, out: &mut Vec<u8>) -> io::Result<()> {
    match number.into() {
        // A move table has several of these for each base.
        digit @ 0..=9 => out.push(b'0' + digit as u8),
        number => out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes()),
    }
    Ok(())
}

/// Writes as C's `%g` does, and so samtools: six significant digits, without trailing zeros.
fn write_float(number: f32, out: &mut Vec<u8>) -> io::Result<()> {
    if number.is_nan() {
        return out.write_all(b"nan");
    } else if number.is_infinite() {
        return write!(out, "{number}");
    }
    let start = out.len();
    write!(out, "{number:.5e}")?;
    let mark = memchr::memrchr(b'e', out).unwrap_or(start);
    let exponent = str::from_utf8(&out[mark + 1..]).ok();
    let exponent: i32 = exponent.and_then(|it| it.parse().ok()).unwrap_or(0);
    let is_plain = (-4..6).contains(&exponent);
    if is_plain {
        out.truncate(start);
        write!(out, "{number:.*}", (5 - exponent) as usize)?;
    } else {
        out.truncate(mark);
    }
    if out[start..].contains(&b'.') {
        while out.pop_if(|last| *last == b'0').is_some() {}
        out.pop_if(|last| *last == b'.');
    }
    if !is_plain {
        write!(out, "e{exponent:+03}")?;
    }
    Ok(())
}
