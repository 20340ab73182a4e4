//! The grammar of statements.

use epure_messages::{Arg, Message, msg};
use text_size::TextRange;

use super::{Parsed, Parser};
use crate::chars::{after_space, is_name_char, plain};
use crate::expr::{ExprId, Node};
use crate::tree::{ItemData, Run};
use crate::{
    Comparison, Diagnostic, Key, Keyword, Subjects, Suggestion, TextEdit, TokenKind, ValueKind,
};

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Parsed<()> {
        let word = self.word;
        let keyword = Keyword::from_text(word);
        let Some(keyword) = keyword.filter(|_| !self.word_is_key()) else {
            return Err(self.unknown_statement());
        };
        self.statement.keyword = Some(keyword);
        self.bump(TokenKind::Keyword, word.len());
        match keyword.subjects() {
            Subjects::None => {}
            Subjects::Defines(_) => self.definition(keyword)?,
            Subjects::Extends(_) if self.word_is_key() => return Err(self.expected(msg!("a-name"))),
            Subjects::Extends(_) => self.defined_name()?,
            Subjects::NameAndPath => {
                self.defined_name()?;
                self.subject(Subjects::Paths)?;
            }
            Subjects::Expressions => self.query(keyword)?,
            subjects => {
                self.subject(subjects)?;
                while self.at_subject(keyword) {
                    self.subject(subjects)?;
                }
            }
        }
        self.items(keyword)
    }

    /// Also guesses what the statement is, so that the name it defines stays known.
    fn unknown_statement(&mut self) -> Box<Diagnostic> {
        let (word, range) = (self.word, self.ahead(self.next_len()));
        if word.is_empty() {
            return self.expected(msg!("a-statement"));
        }
        let mut error =
            Diagnostic::error("unknown-statement", range, msg!("unknown-statement", word = word));
        if self.word_is_key() {
            error.message = msg!("missing-let", name = word);
            let edit = TextEdit::insert(range.start(), "let ");
            error = error.with_guess(msg!("fix-insert", text = "let"), [edit]);
            // It may as well be an option that fell off the line above, so it has no keyword.
            return error.into();
        }
        if let Some(near) = Suggestion::find(word, Keyword::ALL.iter().map(|k| k.text())) {
            error = near.explain(error, &[range]);
            self.statement.keyword = Keyword::from_text(near.meant());
            self.bump(TokenKind::Unknown, word.len());
            if self.statement.keyword.and_then(Keyword::defines).is_some() {
                self.defined_name().ok();
            }
        }
        error.into()
    }

    fn definition(&mut self, keyword: Keyword) -> Parsed<()> {
        self.defined_name()?;
        match keyword {
            Keyword::Node => self.coordinates(),
            Keyword::Let | Keyword::Combo => {
                if self.eat('=', TokenKind::Relation).is_none() {
                    return Err(self.equals_expected());
                }
                self.in_options = keyword == Keyword::Combo;
                self.statement.first_value = Some(self.expression()?);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn defined_name(&mut self) -> Parsed<()> {
        let (start, word) = (self.tree.tokens.len(), self.word);
        if word.is_empty() {
            return Err(self.expected(msg!("a-name")));
        }
        let range = self.bump(TokenKind::Name, word.len());
        self.tree.subjects.push(Run::new(start, start + 1));
        let in_expressions =
            matches!(self.statement.keyword, Some(Keyword::Let | Keyword::Case | Keyword::Combo));
        if in_expressions && super::number::reads_as_number(word) {
            let message = msg!("name-is-number", name = word);
            return Err(Diagnostic::error("invalid-name", range, message).into());
        }
        Ok(())
    }

    fn coordinates(&mut self) -> Parsed<()> {
        if self.peek() != '(' {
            return Err(self.expected(msg!("coordinates")));
        }
        self.statement.first_value = self.pair()?.first;
        Ok(())
    }

    fn query(&mut self, keyword: Keyword) -> Parsed<()> {
        let mut last = self.expression()?;
        self.statement.first_value = Some(last);
        if keyword == Keyword::Check {
            self.statement.comparison = Some(self.comparison()?);
            let right = self.expression()?;
            self.link(last, right);
        }
        while keyword == Keyword::Redundant && !self.at_end() {
            self.eat(',', TokenKind::Comma);
            let next = self.expression()?;
            self.link(std::mem::replace(&mut last, next), next);
        }
        Ok(())
    }

    fn comparison(&mut self) -> Parsed<Comparison> {
        use Comparison::{AtLeast, AtMost, Equal, Greater, Less};
        let signs = [("<=", AtMost), ("≤", AtMost), (">=", AtLeast), ("≥", AtLeast)];
        let mut signs = signs.into_iter().chain([("<", Less), (">", Greater), ("=", Equal)]);
        let Some((sign, comparison)) = signs.find(|(sign, _)| self.rest.starts_with(sign)) else {
            return Err(self.after_value(msg!("a-comparison")));
        };
        if self.rest.starts_with("==") {
            let error = Diagnostic::error("syntax", self.ahead(2), msg!("double-equals"));
            let edit = TextEdit::replace(self.ahead(2), "=");
            return Err(error.with_fix(msg!("fix-change", text = "="), [edit]).into());
        }
        self.bump(TokenKind::Relation, sign.len());
        Ok(comparison)
    }

    fn word_is_key(&self) -> bool {
        after_space(&self.rest[self.word.len()..]).starts_with('=')
    }

    /// A word spelled like a flag is that flag, unless it is the first subject or starts a path.
    fn at_subject(&self, keyword: Keyword) -> bool {
        let word = self.word;
        let next = after_space(&self.rest[word.len()..]).chars().next().map(plain);
        match next {
            _ if word.is_empty() => false,
            Some('=') => false,
            Some('-') => true,
            _ => keyword.key(word).is_none_or(Key::is_assigned),
        }
    }

    fn subject(&mut self, subjects: Subjects) -> Parsed<()> {
        let wanted = || match subjects {
            Subjects::Nodes => msg!("a-node"),
            Subjects::Paths => msg!("a-path"),
            Subjects::Units => msg!("a-unit"),
            _ => msg!("a-node-or-path"),
        };
        if self.word_is_key() {
            return Err(self.expected(wanted()));
        }
        let tokens = self.path(wanted)?;
        self.tree.subjects.push(tokens);
        if subjects == Subjects::Units {
            self.tree.tokens[tokens.start as usize].kind = TokenKind::Unit;
        }
        Ok(())
    }

    pub(super) fn path(&mut self, wanted: impl Fn() -> Message) -> Parsed<Run> {
        let start = self.tree.tokens.len();
        loop {
            let (index, word) = (self.tree.tokens.len(), self.word);
            if word.is_empty() {
                return Err(self.expected(if index == start { wanted() } else { msg!("a-node") }));
            }
            self.bump(TokenKind::Name, word.len());
            if self.eat('-', TokenKind::Dash).is_none() {
                return Ok(Run::new(start, index + 1));
            }
        }
    }

    pub(super) fn path_expression(&mut self, wanted: impl Fn() -> Message) -> Parsed<ExprId> {
        let start = self.offset();
        let tokens = self.path(wanted)?;
        Ok(self.finish(Node::Path(tokens), start))
    }

    fn items(&mut self, keyword: Keyword) -> Parsed<()> {
        let first = self.tree.items.len();
        self.in_options = true;
        while !self.at_end() {
            let word = self.word;
            let Some(key) = keyword.key(word) else { return Err(self.unknown_item(keyword)) };
            let key_range = self.bump(TokenKind::Key(key), word.len());
            if let Some(earlier) = self.tree.items[first..].iter().find(|item| item.key == key) {
                let message = msg!("duplicate-option", key = key.text());
                let error = Diagnostic::error("duplicate-option", key_range, message);
                return Err(error.with_related(earlier.key_range, msg!("first-given")).into());
            }
            let value = self.item_value(key, key_range)?;
            self.tree.items.push(ItemData { key, key_range, value });
        }
        Ok(())
    }

    fn item_value(&mut self, key: Key, key_range: TextRange) -> Parsed<Option<ExprId>> {
        if key.is_assigned() && self.eat('=', TokenKind::Assign).is_none() {
            return Err(self.equals_expected());
        }
        let start = self.offset();
        if key.value() != ValueKind::Flag && !self.word.is_empty() && self.word_is_key() {
            let message = msg!("missing-value", key = key.text());
            return Err(Diagnostic::error("syntax", key_range, message).into());
        }
        Ok(Some(match key.value() {
            ValueKind::Flag if self.peek() == '=' => {
                let message = msg!("flag-with-value", key = key.text());
                return Err(Diagnostic::error("syntax", key_range, message).into());
            }
            ValueKind::Flag => return Ok(None),
            ValueKind::Path => self.path_expression(|| msg!("a-path"))?,
            ValueKind::Name(_) => self.path_expression(|| msg!("a-name"))?,
            ValueKind::Points => self.points()?,
            ValueKind::List(_) | ValueKind::Table if self.peek() == '(' => {
                let list = self.list(None)?;
                self.warn_of_mixed_commas(&list);
                self.finish(Node::List(list.first), start)
            }
            ValueKind::Rolled | ValueKind::Table => self.path_expression(|| msg!("a-name"))?,
            _ => {
                let value = self.expression()?;
                if !self.rest.starts_with("..") {
                    return Ok(Some(value));
                }
                self.bump(TokenKind::Dots, 2);
                let end = self.expression()?;
                self.finish(Node::Varying(value, end), start)
            }
        }))
    }

    fn unknown_item(&self, keyword: Keyword) -> Box<Diagnostic> {
        if let Some(slip) = self.split_section_name() {
            return slip.into();
        }
        let word = self.word;
        let is_key = !word.is_empty() && self.word_is_key();
        let keys = keyword.keys().filter(|key| !is_key || key.is_assigned()).map(Key::text);
        let is_near = Suggestion::find(word, keys.clone()).is_some();
        if !is_key && let Some(slip) = self.slip_after_value(is_near) {
            return slip.into();
        }
        if keyword.keys().next().is_none() || !word.starts_with(is_name_char) {
            return self.expected(msg!("the-end-of-the-line"));
        }
        let is_numbered = word.starts_with(char::is_alphabetic) && word.contains(char::is_numeric);
        if is_numbered && !is_key && keyword.keys().any(|key| key == Key::Rolled) {
            let message = msg!("missing-rolled", word = word);
            let edit = TextEdit::insert(self.offset(), "rolled=");
            let error = Diagnostic::error("unknown-option", self.ahead(word.len()), message);
            return error.with_fix(msg!("fix-insert", text = "rolled="), [edit]).into();
        }
        let known = Arg::or(keyword.keys().map(|key| match key.is_assigned() {
            true => format!("{}=", key.text()),
            false => key.text().to_owned(),
        }));
        let keyword = keyword.text();
        let message = match is_near {
            true => msg!("unknown-option", keyword = keyword, word = word),
            false => msg!("unknown-option-listed", keyword = keyword, word = word, known = known),
        };
        let error = Diagnostic::error("unknown-option", self.ahead(word.len()), message);
        error.suggesting(word, keys).into()
    }
}
