//! From offsets to the lines and columns that people count.

use epure_syntax::TextSize;
use serde::Serialize;

/// A line ends with LF, CRLF or CR.
pub struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

/// Both count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\r', b'\n', bytes)
            .filter(|at| !bytes[*at..].starts_with(b"\r\n"));
        Self { text, starts: [0].into_iter().chain(ends.map(|end| end + 1)).collect() }
    }

    pub fn position(&self, offset: TextSize) -> Position {
        let line = self.starts.partition_point(|start| *start <= offset.into());
        let before = self.text.get(self.starts[line - 1]..offset.into()).unwrap_or_default();
        Position { line, column: before.chars().count() + 1 }
    }

    /// The offsets of a line's first character and of its line end.
    pub fn span(&self, line: usize) -> std::ops::Range<usize> {
        let (start, next) = (self.starts[line - 1], self.starts.get(line).copied());
        start
            ..start
                + self.text[start..next.unwrap_or(self.text.len())]
                    .trim_end_matches(['\r', '\n'])
                    .len()
    }
}

#[test]
fn every_kind_of_line_end_counts_once() {
    let lines = Lines::new("a\r\nb\rяc\n");
    assert_eq!(lines.position(7.into()), Position { line: 3, column: 2 });
    assert_eq!([lines.span(1), lines.span(3), lines.span(4)], [0..1, 5..8, 9..9]);
}
