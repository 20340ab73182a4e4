//! A recursive-descent parser that reads characters directly.
//!
//! There is no separate lexer, because `1-2` is a path or a difference, and `t` a key, a unit or a
//! name, only by its place. A statement stops at its first error; the rest of it is skipped.

mod expression;
mod number;
mod reparse;
mod slips;
mod statement;

use epure_messages::msg;
use text_size::{TextRange, TextSize};

pub(crate) use slips::missing_equals;

use crate::chars::{after_space, is_name_char, line_end_len, line_len, name_len, plain};
use crate::tree::{Run, StatementData};
use crate::{DecodeError, Diagnostic, Keyword, Token, TokenKind, Tree};

pub const MAX_BYTES: usize = 64 << 20;
/// How deep parentheses, calls, signs and powers may nest.
pub const MAX_NESTING: usize = 200;
/// Past this many, one more diagnostic says that the rest are left out.
pub const MAX_DIAGNOSTICS: usize = 200;

type Parsed<T> = Result<T, Box<Diagnostic>>;

struct Parser<'a> {
    text: &'a str,
    /// The text not yet read. Between tokens, it starts past any white space.
    rest: &'a str,
    /// The name that `rest` starts with. Most are looked at several times before they are taken.
    word: &'a str,
    tree: Tree,
    statement: StatementData,
    /// The end of the last token that is not a comment.
    token_end: TextSize,
    open_parentheses: usize,
    nesting: usize,
    /// In a statement's options, where a word before `=` is a key and never a unit.
    in_options: bool,
}

impl Tree {
    pub fn parse(text: impl Into<String>) -> Self {
        let text = text.into();
        let mut parser = Parser::new(&text, 0);
        if text.len() > MAX_BYTES {
            parser.refuse();
        }
        while !parser.rest.is_empty() {
            parser.line();
        }
        parser.tree.with_text(text)
    }

    fn with_text(self, text: String) -> Self {
        Self { text, keywords: self.statements.iter().map(|it| it.keyword).collect(), ..self }
    }
}

impl<'a> Parser<'a> {
    /// `start` is where a line or a statement starts.
    fn new(text: &'a str, start: usize) -> Self {
        // Generous guesses: memory that is never touched costs nothing, while growing copies.
        let size = text.len().min(MAX_BYTES);
        let tree = Tree {
            tokens: Vec::with_capacity(size / 3),
            statements: Vec::with_capacity(size / 16),
            subjects: Vec::with_capacity(size / 16),
            items: Vec::with_capacity(size / 16),
            exprs: Vec::with_capacity(size / 12),
            ..Tree::default()
        };
        let mut parser = Self {
            text,
            rest: "",
            word: "",
            tree,
            statement: StatementData::default(),
            token_end: 0.into(),
            open_parentheses: 0,
            nesting: 0,
            in_options: false,
        };
        parser.move_to(after_space(&text[start..]));
        parser
    }

    /// One line, with those that continue it.
    fn line(&mut self) {
        if !self.at_end() {
            self.statement_or_error();
        }
        self.comment();
        self.move_to(after_space(&self.rest[line_end_len(self.rest)..]));
    }

    /// Leaves one broken statement, so that nobody takes the text for an empty model.
    fn refuse(&mut self) {
        self.move_to("");
        let range = TextRange::default();
        self.report(Diagnostic::error("file-too-large", range, DecodeError::TooLarge.message()));
        self.tree.tokens.push(Token { kind: TokenKind::Unknown, range });
        let tokens = Run::new(0, 1);
        self.tree.statements.push(StatementData { broken: true, tokens, ..Default::default() });
    }

    fn statement_or_error(&mut self) {
        let lengths = |tree: &Tree| {
            [tree.tokens.len(), tree.subjects.len(), tree.items.len(), tree.exprs.len()]
        };
        let before = lengths(&self.tree);
        (self.open_parentheses, self.nesting, self.in_options) = (0, 0, false);
        if let Err(error) = self.statement() {
            let error = self.likelier_cause(before[1]).unwrap_or(*error);
            self.report(error);
            self.statement.broken = true;
            self.skip_rest();
        }
        let mut after = lengths(&self.tree);
        while self.tree.tokens[after[0] - 1].kind == TokenKind::Comment {
            after[0] -= 1;
        }
        let [tokens, subjects, items, exprs] = [0, 1, 2, 3].map(|i| Run::new(before[i], after[i]));
        let statement = std::mem::take(&mut self.statement);
        self.tree.statements.push(StatementData { tokens, subjects, items, exprs, ..statement });
    }

    fn skip_rest(&mut self) {
        while !self.at_end() {
            self.bump(TokenKind::Unknown, self.next_len());
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        let diagnostics = &mut self.tree.diagnostics;
        if diagnostics.len() < MAX_DIAGNOSTICS {
            diagnostics.push(diagnostic);
        } else if diagnostic.is_error() && diagnostics.len() == MAX_DIAGNOSTICS {
            diagnostics.push(Diagnostic::too_many(diagnostic.range));
        }
    }

    fn offset(&self) -> TextSize {
        TextSize::new((self.text.len() - self.rest.len()) as u32)
    }

    /// The range of the next `len` bytes.
    fn ahead(&self, len: usize) -> TextRange {
        TextRange::at(self.offset(), TextSize::new(len as u32))
    }

    /// The next character, with typographic ones read as ASCII; a line end at the end of the text.
    #[inline]
    fn peek(&self) -> char {
        match self.rest.as_bytes().first() {
            Some(byte @ ..0x80) => char::from(*byte),
            _ => self.rest.chars().next().map_or('\n', plain),
        }
    }

    fn at_end(&self) -> bool {
        matches!(self.peek(), '\n' | '\r' | '#')
    }

    #[inline]
    fn move_to(&mut self, rest: &'a str) {
        (self.rest, self.word) = (rest, &rest[..name_len(rest)]);
    }

    /// The length of the next word, or else character.
    fn next_len(&self) -> usize {
        self.word.len().max(self.rest.chars().next().map_or(0, char::len_utf8))
    }

    /// Whether the next token stands right after the last one.
    fn is_adjacent(&self) -> bool {
        self.offset() == self.token_end
    }

    /// Makes a token of the next `len` bytes, and moves on to the next token.
    fn bump(&mut self, kind: TokenKind, len: usize) -> TextRange {
        let range = self.ahead(len);
        match self.rest.as_bytes()[0] {
            b'(' => self.open_parentheses += 1,
            b')' => self.open_parentheses = self.open_parentheses.saturating_sub(1),
            _ => {}
        }
        self.tree.tokens.push(Token { kind, range });
        self.token_end = range.end();
        self.move_to(after_space(&self.rest[len..]));
        while self.open_parentheses > 0 && self.at_end() && self.continue_line() {}
        range
    }

    #[inline]
    fn eat(&mut self, character: char, kind: TokenKind) -> Option<TextRange> {
        (self.peek() == character).then(|| self.bump(kind, self.next_len()))
    }

    fn comment(&mut self) {
        if self.peek() == '#' {
            let len = line_len(self.rest);
            self.tree.tokens.push(Token { kind: TokenKind::Comment, range: self.ahead(len) });
            self.move_to(&self.rest[len..]);
        }
    }

    /// Moves to the next line if it is indented and is not plainly a statement of its own.
    fn continue_line(&mut self) -> bool {
        let end = &self.rest[line_len(self.rest)..];
        let line = &end[line_end_len(end)..];
        let content = after_space(line);
        let (word, after) = content.split_at(name_len(content));
        let is_statement =
            Keyword::from_text(word).is_some() && after_space(after).starts_with(is_name_char);
        let continues = content.len() < line.len() && !is_statement;
        if continues {
            self.comment();
            self.move_to(content);
        }
        continues
    }
}

impl Diagnostic {
    /// Stands for all that come past [`MAX_DIAGNOSTICS`].
    pub fn too_many(range: TextRange) -> Self {
        Self::error("too-many-errors", range, msg!("too-many-errors", limit = MAX_DIAGNOSTICS))
    }
}
