//! Numbers and the units that they carry.

use epure_messages::msg;

use super::{Parsed, Parser};
use crate::chars::{SUPERSCRIPTS, after_space, digits_len, is_name_char, name_len, plain};
use crate::expr::Node;
use crate::{Diagnostic, TokenKind, Unit};

impl Parser<'_> {
    /// `None` where no number starts, and at a name that starts with digits, such as `2a`.
    pub(super) fn number(&mut self) -> Parsed<Option<Node>> {
        let len = number_len(self.rest);
        if len == 0 {
            return Ok(None);
        }
        let (literal, after) = self.rest.split_at(len);
        let unit = unit(after_space(after), self.in_options);
        let is_whole = digits_len(literal) == len;
        if unit.is_none() && is_whole && after.starts_with(|c| is_name_char(c) && !is_grouping(c)) {
            return Ok(None);
        }
        // Whole numbers are the commonest, and much quicker to read as such.
        let value = literal.parse::<u32>().map_or_else(|_| value(literal), f64::from);
        let range = self.bump(TokenKind::Number, len);
        let is_zero = || !literal.split(['e', 'E']).take(1).any(|s| s.contains(is_nonzero_digit));
        if !value.is_normal() && !is_zero() {
            return Err(Diagnostic::error("overflow", range, msg!("number-out-of-range")).into());
        }
        let Some((unit, len)) = unit else { return Ok(Some(Node::Number(value))) };
        self.bump(TokenKind::Unit, len);
        self.tree.units.push(unit);
        Ok(Some(Node::Quantity(value, self.tree.units.len() as u32 - 1)))
    }
}

fn is_nonzero_digit(character: char) -> bool {
    matches!(character, '1'..='9')
}

/// What some countries put between thousands, and a name may hold too.
fn is_grouping(character: char) -> bool {
    matches!(character, '\'' | '’' | '_')
}

/// Whether an expression would take this name for a number, with or without a unit.
pub(super) fn reads_as_number(name: &str) -> bool {
    let (literal, after) = name.split_at(number_len(name));
    let is_name = digits_len(literal) == literal.len()
        && after.starts_with(|c| !is_grouping(c))
        && unit(after, false).is_none();
    !literal.is_empty() && !is_name
}

fn value(literal: &str) -> f64 {
    let parsed =
        literal.parse().or_else(|_| literal.chars().map(plain).collect::<String>().parse());
    parsed.unwrap_or(f64::NAN)
}

fn number_len(text: &str) -> usize {
    let mut len = digits_len(text);
    if let [b'.', after @ ..] = &text.as_bytes()[len..] {
        let decimals = digits_len(&text[len + 1..]);
        if decimals > 0 || (len > 0 && after.first() != Some(&b'.')) {
            len += 1 + decimals;
        }
    }
    if len > 0
        && let Some(exponent) = text[len..].strip_prefix(['e', 'E'])
    {
        let digits = exponent.strip_prefix(|c| matches!(plain(c), '+' | '-')).unwrap_or(exponent);
        if digits_len(digits) > 0 {
            len = text.len() - digits.len() + digits_len(digits);
        }
    }
    len
}

/// The unit that starts the text, and its length in bytes.
fn unit(text: &str, in_options: bool) -> Option<(Unit, usize)> {
    let (mut whole, mut rest) = unit_factor(text, in_options)?;
    loop {
        let mut chars = rest.chars();
        let operator = chars.next().map(plain).filter(|c| matches!(c, '*' | '/'));
        let factor = operator.and_then(|_| unit_factor(chars.as_str(), in_options));
        let Some((Unit { size, dimension }, after)) = factor else {
            return Some((whole, text.len() - rest.len()));
        };
        whole = match operator {
            Some('*') => {
                Unit { size: whole.size * size, dimension: whole.dimension.times(dimension) }
            }
            _ => Unit { size: whole.size / size, dimension: whole.dimension.per(dimension) },
        };
        rest = after;
    }
}

/// One unit with its power, and the text after it.
fn unit_factor(text: &str, in_options: bool) -> Option<(Unit, &str)> {
    let (name, power, rest) = if let Some(rest) = text.strip_prefix(|c| plain(c) == '°') {
        ("°", 1, rest)
    } else {
        let (word, rest) = text.split_at(name_len(text));
        if word.is_empty() || rest.starts_with('(') {
            return None;
        }
        if in_options && after_space(rest).starts_with('=') {
            return None;
        }
        match word.as_bytes()[word.len() - 1] {
            digit @ b'2'..=b'9' => (&word[..word.len() - 1], i32::from(digit - b'0'), rest),
            _ => {
                let (power, rest) = written_power(rest).unwrap_or((1, rest));
                (word, power, rest)
            }
        }
    };
    let Unit { size, dimension } = Unit::from_text(name)?;
    Some((Unit { size: size.powi(power), dimension: dimension.to_power(power.into())? }, rest))
}

/// `^4`, `^-1`, `⁴` or `⁻¹`, and the text after it.
fn written_power(text: &str) -> Option<(i32, &str)> {
    if let Some(signed) = text.strip_prefix('^') {
        let digits = signed.strip_prefix(|c| plain(c) == '-').unwrap_or(signed);
        let sign = if digits.len() < signed.len() { -1 } else { 1 };
        let (literal, rest) = digits.split_at(number_len(digits));
        return Some((sign * i32::from(literal.parse::<i8>().ok()?), rest));
    }
    let digits = text.strip_prefix('⁻').unwrap_or(text);
    let sign = if digits.len() < text.len() { -1 } else { 1 };
    let mut chars = digits.chars();
    let first = chars.next()?;
    Some((sign * SUPERSCRIPTS.iter().position(|c| *c == first)? as i32, chars.as_str()))
}
