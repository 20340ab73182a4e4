//! Finds the cause of a syntax error among the slips that people make, and the edit that mends it.

use std::ops::RangeInclusive;

use epure_messages::{Message, msg};
use text_size::{TextRange, TextSize};

use super::Parser;
use super::expression::List;
use crate::chars::{
    SUPERSCRIPTS, after_space, digits_len, is_name_char, is_space, name_len, plain,
};
use crate::expr::Node;
use crate::{Diagnostic, Key, Keyword, Suggestion, TextEdit, TokenKind, Unit};

impl Parser<'_> {
    pub(super) fn expected(&self, wanted: Message) -> Box<Diagnostic> {
        let (range, mut message) = if self.at_end() {
            let mut tokens = self.tree.tokens.iter().rev();
            let last = tokens.find(|token| token.kind != TokenKind::Comment);
            let range = last.map_or(self.ahead(0), |token| token.range);
            (range, msg!("expected-after", wanted = wanted, last = &self.text[range]))
        } else {
            let range = self.ahead(self.next_len());
            let found: String = match self.peek() {
                control if control.is_control() => control.escape_unicode().collect(),
                _ => self.text[range].chars().take(40).collect(),
            };
            (range, msg!("expected-found", wanted = wanted, found = found))
        };
        if let Some(keyword) = self.statement.keyword {
            message = msg!("with-example", problem = message, example = keyword.example());
        }
        Diagnostic::error("syntax", range, message).into()
    }

    pub(super) fn after_value(&self, wanted: Message) -> Box<Diagnostic> {
        self.slip_after_value(false).map_or_else(|| self.expected(wanted), Box::new)
    }

    /// The last token is a key or a new name.
    pub(super) fn equals_expected(&self) -> Box<Diagnostic> {
        let last = self.tree.tokens[self.tree.tokens.len() - 1].range;
        let colon = self.peek() == ':';
        if !colon && !starts_value(self.rest) {
            return self.expected(msg!("an-equals-sign"));
        }
        let equals = match self.statement.keyword {
            Some(Keyword::Let | Keyword::Combo) if !self.in_options => " = ",
            _ => "=",
        };
        let value = if colon { after_space(&self.rest[1..]) } else { self.rest };
        let gap = TextRange::new(last.end(), TextSize::of(self.text) - TextSize::of(value));
        missing_equals_error(self.text, last, TextEdit::replace(gap, equals)).into()
    }

    /// In `beam A-B EI 2.5`, `EI` was taken for a subject long before the error at the point.
    pub(super) fn likelier_cause(&self, first_subject: usize) -> Option<Diagnostic> {
        let keyword = self.statement.keyword?;
        let later = self.tree.subjects[first_subject..].iter().skip(1);
        let mut names = later.map(|tokens| self.tree.tokens[tokens.start as usize].range);
        let in_subjects = self.tree.tokens.last()?.range.end() == self.token_end
            && self.tree.subjects.last()?.end as usize + 2 >= self.tree.tokens.len();
        names.find_map(|name| missing_equals(self.text, keyword, name)).filter(|_| in_subjects)
    }

    /// Why something stands after a complete value. `may_be_key` says that it is close to a key.
    pub(super) fn slip_after_value(&self, may_be_key: bool) -> Option<Diagnostic> {
        let last = *self.tree.tokens.last()?;
        let is_number = last.kind == TokenKind::Number;
        if is_number && let Some(slip) = separators(self.text, last.range) {
            return Some(slip);
        }
        let (word, next) = (self.word, self.ahead(self.next_len()));
        if let Some(power) = SUPERSCRIPTS.iter().position(|digit| *digit == self.peek()) {
            let power = format!("^{power}");
            let error = Diagnostic::error("syntax", next, msg!("superscript"));
            let title = msg!("fix-change", text = &power);
            return Some(error.with_fix(title, [TextEdit::replace(next, power)]));
        }
        if matches!(self.peek(), ',' | ';') && self.open_parentheses == 0 {
            let after = &self.rest[1..];
            let space = if after.starts_with(is_name_char) { " " } else { "" };
            let error = Diagnostic::error("syntax", next, msg!("stray-separator"));
            let title = msg!("fix-remove", text = &self.text[next]);
            return Some(error.with_guess(title, [TextEdit::replace(next, space)]));
        }
        let starts_name = word.starts_with(char::is_alphabetic);
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_call = self.rest[word.len()..].starts_with('(');
        // `KN` is one slip from the key `fn` too.
        let is_miscased = || Unit::spellings().any(|it| it.to_lowercase() == stem.to_lowercase());
        if is_number && starts_name && !is_call && (!may_be_key || is_miscased()) {
            let error = Diagnostic::error("unknown-unit", next, msg!("unknown-unit", word = word));
            let stem_range = self.ahead(stem.len());
            let error = match Suggestion::find(stem, Unit::spellings()) {
                // Whether `2 M` is two metres or twice M, only its author knows.
                Some(near) if stem.chars().count() > 1 => near.explain(error, &[stem_range]),
                Some(near) if !stem.is_ascii() => near.explain(error, &[stem_range]),
                _ => error,
            };
            return Some(error.with_guess(msg!("fix-insert", text = "*"), [self.product_sign()]));
        }
        if !is_call && let Some(slip) = self.unit_without_number(last.range) {
            return Some(slip);
        }
        let ends_value = is_number || (self.is_adjacent() && last.kind == TokenKind::Close);
        let is_factor = self.peek() == '(' || (starts_name && !may_be_key);
        (ends_value && is_factor).then(|| {
            let error = Diagnostic::error("implied-product", next, msg!("implied-product"));
            error.with_fix(msg!("fix-insert", text = "*"), [self.product_sign()])
        })
    }

    /// `section=IPE 200` and `rolled=U6.5`, where the name should go on.
    pub(super) fn split_section_name(&self) -> Option<Diagnostic> {
        let [.., key, _, name] = self.tree.tokens[..] else { return None };
        let after_point = self.rest.strip_prefix(['.', ',']).filter(|_| self.is_adjacent());
        let tail = after_point.unwrap_or(self.rest);
        if !matches!(key.kind, TokenKind::Key(Key::Section | Key::Rolled)) || digits_len(tail) == 0
        {
            return None;
        }
        let end = self.ahead(self.rest.len() - tail.len() + name_len(tail)).end();
        let joint = if after_point.is_some() { "_" } else { "" };
        let meant = format!("{}{joint}{}", &self.text[name.range], &tail[..name_len(tail)]);
        let range = name.range.cover_offset(end);
        let error = Diagnostic::error("syntax", range, msg!("split-section-name", meant = &meant));
        Some(error.with_fix(msg!("fix-change", text = &meant), [TextEdit::replace(range, &meant)]))
    }

    /// `(a + b) kN` or `F kN`.
    fn unit_without_number(&self, last: TextRange) -> Option<Diagnostic> {
        let word = self.word;
        let value = self.tree.exprs.last().filter(|value| value.range.end() == last.end())?;
        if self.is_adjacent() || Unit::from_text(word).is_none() {
            return None;
        }
        let message = msg!("unit-without-number", unit = word);
        let error = Diagnostic::error("misplaced-unit", self.ahead(word.len()), message);
        match value.node {
            Node::Path(_) | Node::Quantity(..) => None,
            Node::List(_) => Some(error),
            _ => {
                let edit = TextEdit::insert(last.end(), "*1");
                Some(error.with_guess(msg!("fix-insert", text = "*1"), [edit]))
            }
        }
    }

    fn product_sign(&self) -> TextEdit {
        TextEdit::replace(TextRange::new(self.token_end, self.offset()), "*")
    }

    /// `(1,5; 2)` and `(0 4)`, where the list should go on or close.
    pub(super) fn slip_in_list(&self, open: TextRange, of_numbers: bool) -> Option<Diagnostic> {
        if self.peek() == ';' {
            let len = self.rest.find([')', '#', '\n', '\r']).unwrap_or(self.rest.len());
            let inside = TextRange::new(open.end(), self.ahead(len).end());
            let points = tight_commas(self.text, inside).map(|comma| TextEdit::replace(comma, "."));
            let mut edits: Vec<_> = points.collect();
            let (code, message) = match edits.is_empty() {
                true => ("syntax", msg!("semicolon")),
                false => ("decimal-comma", msg!("semicolon-and-decimal-comma")),
            };
            edits.extend(find_all(self.text, inside, ';').map(|at| TextEdit::replace(at, ",")));
            let error = Diagnostic::error(code, self.ahead(1), message);
            return Some(error.with_fix(msg!("fix-separators"), edits));
        }
        let last = self.tree.tokens.last()?.range;
        let lacks_comma = of_numbers
            && self.peek().is_ascii_digit()
            && last.end() == self.token_end
            && separators(self.text, last).is_none();
        lacks_comma.then(|| {
            let error = Diagnostic::error("syntax", self.ahead(self.next_len()), msg!("no-comma"));
            error.with_guess(msg!("fix-insert", text = ","), [TextEdit::insert(last.end(), ",")])
        })
    }

    /// The commas that part a list's entries and have a digit on each side.
    fn tight_commas_of(&self, list: &List) -> Vec<TextRange> {
        let next = |id: &crate::expr::ExprId| self.tree.exprs[id.index()].next_sibling;
        let ends = std::iter::successors(list.first, next)
            .map(|id| TextRange::at(self.tree.exprs[id.index()].range.end(), 1.into()));
        ends.filter(|comma| is_tight_comma(self.text, *comma)).collect()
    }

    /// Explains a list that has too many entries, if some of its commas may be decimal ones.
    pub(super) fn decimal_commas(
        &self,
        list: &List,
        wanted: &RangeInclusive<usize>,
    ) -> Option<Diagnostic> {
        let commas = self.tight_commas_of(list);
        if commas.is_empty() || list.count <= *wanted.end() {
            return None;
        }
        let mut error = Diagnostic::error("decimal-comma", list.range, msg!("decimal-comma-list"));
        if wanted.contains(&(list.count - commas.len())) {
            let is_sure = !commas.iter().any(|comma| digits_after(self.text, *comma) == 3);
            let points = commas.iter().map(|comma| TextEdit::replace(*comma, "."));
            error = error.with_fix(msg!("fix-decimal-point"), points);
            if !is_sure {
                error.fixes[0].preferred = false;
                error = error
                    .with_guess(msg!("fix-no-thousands"), commas.into_iter().map(TextEdit::delete));
            }
        }
        Some(error)
    }

    /// `(1,5, 2,5)` is four numbers, but its spacing says two.
    pub(super) fn warn_of_mixed_commas(&mut self, list: &List) {
        let commas = self.tight_commas_of(list);
        if !commas.is_empty() && commas.len() + 1 < list.count {
            let message = msg!("mixed-commas", count = list.count);
            let points = commas.iter().map(|comma| TextEdit::replace(*comma, "."));
            let spaces = commas.iter().map(|comma| TextEdit::insert(comma.end(), " "));
            let warning = Diagnostic::warning("decimal-comma", list.range, message)
                .with_guess(msg!("fix-decimal-point"), points)
                .with_guess(msg!("fix-space-after-commas"), spaces);
            self.report(warning);
        }
    }
}

fn starts_value(text: &str) -> bool {
    let is_key = after_space(&text[name_len(text)..]).starts_with('=');
    !is_key && text.starts_with(|c| is_name_char(c) || matches!(plain(c), '-' | '+' | '(' | '.'))
}

/// The error for a subject that is spelled like a key and stands before a value.
pub(crate) fn missing_equals(text: &str, keyword: Keyword, name: TextRange) -> Option<Diagnostic> {
    let key = keyword.key(&text[name]).filter(|key| key.is_assigned())?;
    let after = &text[name.end().into()..];
    let value = after_space(after.strip_prefix(':').unwrap_or(after));
    // `E-F` is a path, whatever E means as a key.
    let is_path = value.len() == after.len() && key.text().len() == 1;
    let gap = TextRange::at(name.end(), TextSize::of(after) - TextSize::of(value));
    let error = || missing_equals_error(text, name, TextEdit::replace(gap, "="));
    (starts_value(value) && !is_path).then(error)
}

fn missing_equals_error(text: &str, name: TextRange, edit: TextEdit) -> Diagnostic {
    Diagnostic::error("missing-equals", name, msg!("missing-equals", name = &text[name]))
        .with_fix(msg!("fix-insert", text = "="), [edit])
}

fn find_all(text: &str, within: TextRange, sign: char) -> impl Iterator<Item = TextRange> {
    let offsets = text[within].match_indices(sign).map(|(offset, _)| TextSize::new(offset as u32));
    offsets.map(move |offset| TextRange::at(within.start() + offset, 1.into()))
}

fn tight_commas(text: &str, within: TextRange) -> impl Iterator<Item = TextRange> {
    find_all(text, within, ',').filter(|comma| is_tight_comma(text, *comma))
}

/// Whether this is a comma between a whole number and a digit.
fn is_tight_comma(text: &str, comma: TextRange) -> bool {
    let (before, after) = text.split_at(comma.start().into());
    let stem = before.trim_end_matches(|c: char| c.is_ascii_digit());
    after.starts_with(',')
        && digits_after(text, comma) > 0
        && stem.len() < before.len()
        && !stem.ends_with(|c| is_name_char(c) || c == '.')
}

fn digits_after(text: &str, range: TextRange) -> usize {
    digits_len(&text[range.end().into()..])
}

/// A number that goes on past `number` with a decimal comma or with separators of thousands.
fn separators(text: &str, number: TextRange) -> Option<Diagnostic> {
    let whole = &text[number.start().into()..];
    let (lead, mut rest) = whole.split_at(digits_len(whole));
    let mut groups = Vec::new();
    while let Some(sign) = rest.chars().next().filter(|c| is_space(*c) || ",.'’_".contains(*c)) {
        let after = &rest[sign.len_utf8()..];
        let (digits, after) = after.split_at(digits_len(after));
        if digits.is_empty() || (digits.len() != 3 && !matches!(sign, ',' | '.')) {
            break;
        }
        groups.push((sign, digits));
        rest = after;
    }
    let range = TextRange::at(number.start(), TextSize::of(whole) - TextSize::of(rest));
    let (&(last_sign, last), earlier) =
        groups.split_last().filter(|_| range.end() > number.end())?;
    if earlier.iter().any(|(_, digits)| digits.len() != 3) {
        return None;
    }
    let head: String = [lead].into_iter().chain(earlier.iter().map(|group| group.1)).collect();
    let may_group = lead.len() <= 3 && !lead.starts_with('0');
    let repeats = earlier.iter().any(|(sign, _)| *sign == last_sign);
    let may_be_decimal = matches!(last_sign, ',' | '.') && !repeats;
    let may_be_whole = may_group && last.len() == 3 && (earlier.is_empty() || repeats);
    let (decimal, joined, typed) =
        (format!("{head}.{last}"), format!("{head}{last}"), &text[range]);
    let change = |to: &str| (msg!("fix-change", text = to), [TextEdit::replace(range, to)]);
    let (code, message, meant) = match (may_be_decimal, may_be_whole) {
        (true, true) => {
            let message =
                msg!("ambiguous-comma", typed = typed, decimal = &decimal, whole = &joined);
            let error = Diagnostic::error("decimal-comma", range, message);
            let readings = [change(&decimal), change(&joined)].into_iter();
            return Some(
                readings.fold(error, |error, (title, edit)| error.with_guess(title, edit)),
            );
        }
        (true, false) if earlier.is_empty() => {
            ("decimal-comma", msg!("decimal-comma", meant = &decimal), decimal)
        }
        (true, false) => ("thousands-separator", msg!("thousands", meant = &decimal), decimal),
        (false, true) => ("thousands-separator", msg!("thousands", meant = &joined), joined),
        (false, false) => return None,
    };
    let (title, edit) = change(&meant);
    Some(Diagnostic::error(code, range, message).with_fix(title, edit))
}
