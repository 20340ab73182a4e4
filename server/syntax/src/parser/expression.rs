//! The grammar of expressions.

use epure_messages::{Arg, msg};
use text_size::{TextRange, TextSize};

use super::{MAX_NESTING, Parsed, Parser};
use crate::chars::after_space;
use crate::expr::{ExprData, ExprId, Node};
use crate::{Diagnostic, Function, Parameters, TextEdit, TokenKind};

/// Expressions between parentheses, parted by commas.
pub(super) struct List {
    pub(super) first: Option<ExprId>,
    pub(super) count: usize,
    pub(super) range: TextRange,
}

impl Parser<'_> {
    /// Adds the expression that runs from `start` to the last token.
    pub(super) fn finish(&mut self, node: Node, start: TextSize) -> ExprId {
        let range = TextRange::new(start, self.token_end);
        self.tree.exprs.push(ExprData { node, range, next_sibling: None, inverted: false });
        ExprId::new(self.tree.exprs.len() - 1)
    }

    pub(super) fn link(&mut self, earlier: ExprId, later: ExprId) {
        self.tree.exprs[earlier.index()].next_sibling = Some(later);
    }

    pub(super) fn expression(&mut self) -> Parsed<ExprId> {
        self.chain(['+', '-'], Self::term, Node::Sum)
    }

    /// `%` takes a whole product, so that `100/3%` is a third.
    fn term(&mut self) -> Parsed<ExprId> {
        let start = self.offset();
        let product = self.chain(['*', '/'], Self::factor, Node::Product)?;
        Ok(match self.eat('%', TokenKind::Percent) {
            Some(_) => self.finish(Node::Percent(product), start),
            None => product,
        })
    }

    fn chain(
        &mut self,
        [direct, inverse]: [char; 2],
        operand: impl Fn(&mut Self) -> Parsed<ExprId>,
        node: impl Fn(ExprId) -> Node,
    ) -> Parsed<ExprId> {
        let start = self.offset();
        let first = operand(self)?;
        let mut last = None;
        loop {
            let operator = self.peek();
            if operator != direct && operator != inverse {
                return Ok(if last.is_some() { self.finish(node(first), start) } else { first });
            }
            self.bump(TokenKind::Operator, self.next_len());
            let next = operand(self)?;
            self.tree.exprs[next.index()].inverted = operator == inverse;
            self.link(last.replace(next).unwrap_or(first), next);
        }
    }

    fn factor(&mut self) -> Parsed<ExprId> {
        if self.nesting > MAX_NESTING {
            let message = msg!("nested-too-deeply", limit = MAX_NESTING);
            return Err(Diagnostic::error("too-deep", self.ahead(0), message).into());
        }
        self.nesting += 1;
        let start = self.offset();
        let factor = if self.eat('-', TokenKind::Sign).is_some() {
            let inner = self.factor()?;
            self.finish(Node::Negated(inner), start)
        } else if self.eat('+', TokenKind::Sign).is_some() {
            let inner = self.factor()?;
            self.finish(Node::Group(inner), start)
        } else {
            let base = self.primary()?;
            if self.eat('^', TokenKind::Operator).is_some() {
                let exponent = self.factor()?;
                self.finish(Node::Power(base, exponent), start)
            } else {
                base
            }
        };
        self.nesting -= 1;
        Ok(factor)
    }

    fn primary(&mut self) -> Parsed<ExprId> {
        let start = self.offset();
        if self.peek() == '(' {
            return self.group();
        }
        if let Some(number) = self.number()? {
            return Ok(self.finish(number, start));
        }
        let word = self.word;
        if word.is_empty() {
            return Err(self.expected(msg!("a-value")));
        }
        let after = &self.rest[word.len()..];
        if after_space(after).starts_with('(') {
            match Function::from_text(word) {
                Some(function) => return self.call(function),
                None if after.starts_with('(') => return Err(self.unknown_function()),
                None => {}
            }
        }
        self.bump(TokenKind::Name, word.len());
        Ok(self.finish(Node::Name, start))
    }

    fn group(&mut self) -> Parsed<ExprId> {
        let open = self.bump(TokenKind::Open, 1);
        let inner = self.expression()?;
        self.close(open)?;
        Ok(self.finish(Node::Group(inner), open.start()))
    }

    fn unknown_function(&self) -> Box<Diagnostic> {
        let (word, range) = (self.word, self.ahead(self.word.len()));
        let error =
            Diagnostic::error("unknown-function", range, msg!("unknown-function", name = word));
        let product = TextEdit::insert(range.end(), "*");
        let error = error.suggesting(word, Function::ALL.iter().map(|function| function.text()));
        error.with_guess(msg!("fix-insert", text = "*"), [product]).into()
    }

    fn call(&mut self, function: Function) -> Parsed<ExprId> {
        let start = self.bump(TokenKind::Function, self.word.len()).start();
        let parameters = function.parameters();
        let list = self.list(Some(parameters))?;
        if !parameters.count().contains(&list.count) {
            return Err(self.wrong_arguments(function, &list));
        }
        if parameters == Parameters::Numbers {
            self.warn_of_mixed_commas(&list);
        }
        Ok(self.finish(Node::Call(function, list.first), start))
    }

    fn wrong_arguments(&self, function: Function, list: &List) -> Box<Diagnostic> {
        let message = msg!("wrong-arguments", forms = Arg::or(function.signatures()));
        let error = Diagnostic::error("wrong-arguments", list.range, message);
        self.decimal_commas(list, &function.parameters().count()).unwrap_or(error).into()
    }

    pub(super) fn list(&mut self, parameters: Option<Parameters>) -> Parsed<List> {
        let open = self.bump(TokenKind::Open, 1);
        let (mut first, mut last, mut count) = (None, None, 0);
        let mut more = self.peek() != ')';
        while more {
            let entry = match parameters {
                Some(parameters) if parameters.takes_path_at(count) => {
                    self.path_expression(|| match parameters {
                        Parameters::Influence | Parameters::Property => msg!("a-name"),
                        Parameters::Node => msg!("a-node"),
                        Parameters::NodeOrSection => msg!("a-node-or-path"),
                        _ => msg!("a-path"),
                    })?
                }
                _ => self.expression()?,
            };
            match last.replace(entry) {
                Some(earlier) => self.link(earlier, entry),
                None => first = Some(entry),
            }
            count += 1;
            more = self.eat(',', TokenKind::Comma).is_some();
        }
        if let Some(slip) = self.slip_in_list(open, parameters.is_none()) {
            return Err(slip.into());
        }
        self.close(open)?;
        Ok(List { first, count, range: TextRange::new(open.start(), self.token_end) })
    }

    /// `((x, y), (x, y), …)`
    pub(super) fn points(&mut self) -> Parsed<ExprId> {
        let Some(open) = self.eat('(', TokenKind::Open) else {
            return Err(self.expected(msg!("corners")));
        };
        let (mut first, mut last) = (None, None);
        while last.is_none() || self.eat(',', TokenKind::Comma).is_some() {
            if self.peek() != '(' {
                return Err(self.expected(msg!("corners")));
            }
            let pair = self.pair()?;
            let point = self.finish(Node::List(pair.first), pair.range.start());
            match last.replace(point) {
                Some(earlier) => self.link(earlier, point),
                None => first = Some(point),
            }
        }
        self.close(open)?;
        Ok(self.finish(Node::List(first), open.start()))
    }

    /// `(x, y)`
    pub(super) fn pair(&mut self) -> Parsed<List> {
        let list = self.list(None)?;
        if list.count != 2 {
            let error = Diagnostic::error("syntax", list.range, msg!("two-coordinates"));
            return Err(self.decimal_commas(&list, &(2..=2)).unwrap_or(error).into());
        }
        Ok(list)
    }

    fn close(&mut self, open: TextRange) -> Parsed<()> {
        if self.eat(')', TokenKind::Close).is_some() {
            return Ok(());
        }
        if !self.at_end() {
            return Err(self.after_value(msg!("a-closing-parenthesis")));
        }
        let error = Diagnostic::error("unclosed-parenthesis", open, msg!("unclosed-parenthesis"));
        let edit = TextEdit::insert(self.token_end, ")");
        Err(error.with_guess(msg!("fix-insert", text = ")"), [edit]).into())
    }
}
