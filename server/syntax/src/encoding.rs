//! From the bytes of a file to text and back. Line ends pass through untouched.

use encoding_rs::{WINDOWS_1251, WINDOWS_1252};
use epure_messages::{Message, msg};

use crate::MAX_BYTES;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8 { bom: bool },
    Utf16 { big_endian: bool, bom: bool },
    Windows1251,
    Windows1252,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    Binary,
    /// It marks itself as UTF-8 or UTF-16, and is not.
    Malformed,
    TooLarge,
}

impl DecodeError {
    pub fn message(self) -> Message {
        match self {
            Self::Binary => msg!("binary-file"),
            Self::Malformed => msg!("malformed-file"),
            Self::TooLarge => msg!("file-too-large", limit = MAX_BYTES >> 20),
        }
    }
}

/// The text, without its byte-order mark, and the encoding that writes the same bytes back.
pub fn decode(bytes: &[u8]) -> Result<(String, Encoding), DecodeError> {
    if bytes.len() > MAX_BYTES {
        return Err(DecodeError::TooLarge);
    }
    let (text, encoding) = match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => {
            let text = str::from_utf8(rest).map_err(|_| DecodeError::Malformed)?;
            (text.to_owned(), Encoding::Utf8 { bom: true })
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, false, true)?,
        [0xfe, 0xff, rest @ ..] => utf16(rest, true, true)?,
        _ if bytes.contains(&0) => {
            // Spaces, digits and line ends have a zero high byte, in any script.
            let zeros = |start| bytes.iter().skip(start).step_by(2).filter(|b| **b == 0).count();
            if 16 * zeros(0).max(zeros(1)) < bytes.len() {
                return Err(DecodeError::Binary);
            }
            utf16(bytes, zeros(0) > zeros(1), false).map_err(|_| DecodeError::Binary)?
        }
        _ => match str::from_utf8(bytes) {
            Ok(text) => (text.to_owned(), Encoding::Utf8 { bom: false }),
            Err(_) if looks_cyrillic(bytes) => {
                (WINDOWS_1251.decode_without_bom_handling(bytes).0.into(), Encoding::Windows1251)
            }
            Err(_) => {
                (WINDOWS_1252.decode_without_bom_handling(bytes).0.into(), Encoding::Windows1252)
            }
        },
    };
    // Counted in bytes, a block takes a few vector instructions.
    let in_block =
        |block: &[u8]| block.iter().map(|it| u8::from(matches!(it, 0..=8 | 14..=31))).sum::<u8>();
    let controls: usize = text.as_bytes().chunks(128).map(|it| usize::from(in_block(it))).sum();
    if text.contains('\0') || controls > 1 + text.len() / 50 {
        return Err(DecodeError::Binary);
    }
    Ok((text, encoding))
}

fn utf16(bytes: &[u8], big_endian: bool, bom: bool) -> Result<(String, Encoding), DecodeError> {
    let (pairs, []) = bytes.as_chunks() else { return Err(DecodeError::Malformed) };
    let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    Ok((text.map_err(|_| DecodeError::Malformed)?, Encoding::Utf16 { big_endian, bom }))
}

/// Cyrillic letters make whole words, while accented Latin ones stand among ASCII letters.
/// General detectors need more prose than a model has: often it is a single node name.
fn looks_cyrillic(bytes: &[u8]) -> bool {
    let is_high = |byte: &u8| *byte >= 0xc0;
    let words = bytes.split(|byte| !is_high(byte) && !byte.is_ascii_alphabetic());
    let votes = words.map(|word| match (word, word.iter().filter(|byte| is_high(byte)).count()) {
        (_, 0) => 0,
        // ×, Ø and à stand alone in Western text.
        ([0xd7 | 0xd8 | 0xe0], _) => -1,
        (_, high) if high == word.len() => high as isize,
        (_, high) => -(high as isize),
    });
    votes.sum::<isize>() > 0
}

impl Encoding {
    /// `None` if the text has a character that this encoding lacks.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let marked = |bom: bool| [if bom { "\u{feff}" } else { "" }, text].concat();
        let (bytes, _, lossy) = match self {
            Self::Utf8 { bom } => return Some(marked(bom).into_bytes()),
            Self::Utf16 { big_endian, bom } => {
                let pair = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                return Some(marked(bom).encode_utf16().flat_map(pair).collect());
            }
            Self::Windows1251 => WINDOWS_1251.encode(text),
            Self::Windows1252 => WINDOWS_1252.encode(text),
        };
        (!lossy).then(|| bytes.into())
    }
}
