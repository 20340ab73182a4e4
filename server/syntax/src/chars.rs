//! Classes of characters, including those that word processors and PDFs put in place of ASCII.

pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// White space within a line.
pub fn is_space(character: char) -> bool {
    !matches!(character, '\n' | '\r')
        && (character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}'))
}

pub fn is_name_char(character: char) -> bool {
    match character {
        '_' | '\'' | '’' | '′' | '\u{300}'..='\u{36f}' => true,
        'º' => false,
        _ => character.is_alphanumeric() && !SUPERSCRIPTS.contains(&character),
    }
}

/// Whether the text is one name, as a node may have.
pub fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(is_name_char)
}

/// The line end that a text uses first; LF if it has none.
pub fn line_end(text: &str) -> &'static str {
    match text.find(['\n', '\r']).map(|offset| &text.as_bytes()[offset..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// The ASCII character that this one stands for, or itself.
pub(crate) fn plain(character: char) -> char {
    match character {
        '−' | '–' | '—' | '‐' | '‑' | '‒' => '-',
        '·' | '⋅' | '∙' | '×' | '∗' => '*',
        'º' | '˚' => '°',
        _ => character,
    }
}

/// The length in bytes of the name that starts the text.
#[inline]
pub(crate) fn name_len(text: &str) -> usize {
    static IN_NAME: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    let ascii = text.bytes().position(|byte| !IN_NAME[usize::from(byte)]).unwrap_or(text.len());
    match text.as_bytes().get(ascii) {
        Some(b'\'' | 0x80..) => text.len() - skip(&text[ascii..], is_name_char).len(),
        _ => ascii,
    }
}

/// The slow path of the scanners, kept out of their callers.
#[inline(never)]
fn skip(text: &str, class: impl Fn(char) -> bool) -> &str {
    text.trim_start_matches(class)
}

pub(crate) fn digits_len(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The text after its leading white space, within the line.
#[inline]
pub(crate) fn after_space(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~' | b'\n', ..] => text,
        [b' ', b'!'..=b'~', ..] => &text[1..],
        _ => skip(text, is_space),
    }
}

/// The length in bytes of the first line, without its line end.
pub(crate) fn line_len(text: &str) -> usize {
    text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(text.len())
}

/// The length in bytes of the line end that starts the text, if any.
pub(crate) fn line_end_len(text: &str) -> usize {
    match text.as_bytes() {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}
