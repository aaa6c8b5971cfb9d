//! Writes an ordinary short FASTQ record in a few copies. The rest of the encoder is the plain
//! version of this, and takes every record that it declines.

use super::{Encoder, OutputFormat, TitleStyle};
use crate::Record;

const SEPARATOR: &[u8] = b"\n+\n";
const LANES: usize = 16;
const LONGEST: usize = 64 << 10;

impl Encoder {
    /// Returns `false`, having written nothing, for any record that is not ordinary.
    #[inline(always)]
    pub(crate) fn try_fast_path(&self, record: &Record, out: &mut Vec<u8>) -> bool {
        let is_fastq = match self.format {
            Some(format) => format == OutputFormat::Fastq,
            None => record.origin.first_has_qualities == Some(true),
        };
        let (sequence, bases) = (record.span.sequence.clone(), record.len());
        let Some(qualities) = &record.span.qualities else {
            return false;
        };
        let is_ordinary = is_fastq
            && !self.verbatim
            && self.title_style == TitleStyle::Json
            && (LANES..LONGEST).contains(&bases)
            && qualities.start == sequence.end + SEPARATOR.len();
        let body = record.text.get(sequence.start..=qualities.end);
        let Some(body) = body.filter(|body| {
            is_ordinary && body[bases..].starts_with(SEPARATOR) && body.ends_with(b"\n")
        }) else {
            return false;
        };
        let Ok(annotations) = record.some_annotations() else {
            return false;
        };

        out.push(b'@');
        out.extend_from_slice(record.id_bytes());
        match annotations {
            None => out.extend_from_slice(b" \n"),
            Some(annotations) => {
                out.push(b' ');
                annotations.write_json(out);
                out.push(b'\n');
            }
        }
        let start = out.len();
        out.extend_from_slice(body);
        copy_in_lower_case(&body[..bases], &mut out[start..][..bases]);
        true
    }
}

/// Takes at least [`LANES`] bytes. The last step overlaps the others, so that all are vectorised.
#[inline(always)]
fn copy_in_lower_case(from: &[u8], to: &mut [u8]) {
    let lower = |bytes: &[u8; LANES]| bytes.map(|byte| byte.to_ascii_lowercase());
    for (from, to) in from.as_chunks().0.iter().zip(to.as_chunks_mut().0) {
        *to = lower(from);
    }
    if let (Some(from), Some(to)) = (from.last_chunk(), to.last_chunk_mut()) {
        *to = lower(from);
    }
}

#[cfg(test)]
mod tests {
    use crate::{Encoder, ReadOptions};

    #[test]
    fn it_writes_only_what_the_plain_encoder_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut text = String::new();
        for _ in 0..500 {
            let title = rng
                .choice(["a", "a  ", " a\tn=1;", "a {}", "é wolf"])
                .unwrap();
            let again = title.repeat(usize::from(rng.u8(..5) == 0));
            let length = rng.usize(..70);
            let symbols = (0..length).map(|_| char::from(*rng.choice(b"ACgtNZ[-").unwrap()));
            let (bases, qualities) = (String::from_iter(symbols), "I".repeat(length));
            text += &format!("@{title}\n{bases}\n+{again}\n{qualities}\n");
        }
        let mut reader = ReadOptions::new()
            .read("", std::io::Cursor::new(text))
            .unwrap();
        let mut taken = 0;
        while let Some(mut record) = reader.next_record().unwrap() {
            match rng.u8(..6) {
                0 => record.keep_subsequence(record.len().min(3)..record.len()),
                1 => record.annotations_mut().unwrap().set_integer("k", 2),
                _ => {}
            }
            let (mut fast, mut plain) = (Vec::new(), Vec::new());
            Encoder::default().encode(&record, &mut plain).unwrap();
            let is_taken = Encoder::default().try_fast_path(&record, &mut fast);
            assert_eq!(fast, if is_taken { plain } else { Vec::new() });
            taken += usize::from(is_taken);
        }
        assert!((150..400).contains(&taken), "{taken}");
    }
}
