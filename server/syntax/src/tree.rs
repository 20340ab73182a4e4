//! The parsed text: flat arenas, and light handles that read them.

use std::ops::Range;

use text_size::{TextRange, TextSize};

use crate::expr::{ExprData, ExprId};
use crate::{Diagnostic, Expr, Exprs, Key, Keyword, Unit};

/// A text and its statements. Every character but white space is in exactly one token.
#[derive(Debug, Default)]
pub struct Tree {
    pub(crate) text: String,
    pub(crate) tokens: Vec<Token>,
    pub(crate) statements: Vec<StatementData>,
    /// That of each statement again, packed so that one kind is quick to find.
    pub(crate) keywords: Vec<Option<Keyword>>,
    /// Each a run of tokens: names, and the dashes between them.
    pub(crate) subjects: Vec<Run>,
    pub(crate) items: Vec<ItemData>,
    pub(crate) exprs: Vec<ExprData>,
    pub(crate) units: Vec<Unit>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub range: TextRange,
}

/// The part that a token plays, which for a word depends on its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Keyword,
    Name,
    Number,
    /// A whole unit, such as `kN*m^2`.
    Unit,
    /// A flag, a key, `in` or `within`.
    Key(Key),
    Function,
    /// Between the nodes of a path.
    Dash,
    Sign,
    Operator,
    /// The `=` after a key.
    Assign,
    /// The `=` of `let` and `combo`, or a comparison.
    Relation,
    Open,
    Close,
    Comma,
    /// `..`
    Dots,
    Percent,
    Comment,
    /// What follows an error in its statement.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
}

/// Consecutive entries of an arena.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Run {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Run {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub(crate) fn indices(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Debug, Default)]
pub(crate) struct StatementData {
    pub(crate) keyword: Option<Keyword>,
    pub(crate) comparison: Option<Comparison>,
    pub(crate) broken: bool,
    pub(crate) tokens: Run,
    pub(crate) subjects: Run,
    pub(crate) items: Run,
    pub(crate) exprs: Run,
    pub(crate) first_value: Option<ExprId>,
}

#[derive(Debug)]
pub(crate) struct ItemData {
    pub(crate) key: Key,
    pub(crate) key_range: TextRange,
    pub(crate) value: Option<ExprId>,
}

impl Tree {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// In the order of the text, comments included.
    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub fn statements(
        &self,
    ) -> impl ExactSizeIterator<Item = Statement<'_>> + DoubleEndedIterator + Clone {
        self.statements.iter().map(|data| Statement { tree: self, data })
    }

    /// Those with one of these keywords, broken ones too.
    pub fn statements_with(
        &self,
        keywords: &[Keyword],
    ) -> impl Iterator<Item = Statement<'_>> + use<'_> {
        let mut is_wanted = [false; Keyword::ALL.len()];
        keywords.iter().for_each(|keyword| is_wanted[*keyword as usize] = true);
        let all = self.keywords.iter().zip(&self.statements);
        all.filter(move |(keyword, _)| keyword.is_some_and(|it| is_wanted[it as usize]))
            .map(|(_, data)| Statement { tree: self, data })
    }

    /// The statement that holds or touches an offset.
    pub fn statement_at(&self, offset: TextSize) -> Option<Statement<'_>> {
        let index =
            self.statements.partition_point(|data| self.start_of(data) <= offset).checked_sub(1)?;
        let statement = Statement { tree: self, data: &self.statements[index] };
        statement.range().contains_inclusive(offset).then_some(statement)
    }

    /// The token that holds an offset, or else ends at it.
    pub fn token_at(&self, offset: TextSize) -> Option<Token> {
        let index = self.tokens.partition_point(|token| token.range.start() <= offset);
        let token = self.tokens[index.checked_sub(1)?];
        token.range.contains_inclusive(offset).then_some(token)
    }

    pub(crate) fn start_of(&self, statement: &StatementData) -> TextSize {
        self.tokens[statement.tokens.start as usize].range.start()
    }

    pub(crate) fn path(&self, tokens: Run) -> Path<'_> {
        Path { text: &self.text, tokens: &self.tokens[tokens.indices()] }
    }
}

/// A keyword, its subjects, its values and its options.
#[derive(Clone, Copy)]
pub struct Statement<'a> {
    tree: &'a Tree,
    data: &'a StatementData,
}

impl<'a> Statement<'a> {
    /// In a broken statement this may be a guess, such as `node` for `nod`.
    pub fn keyword(self) -> Option<Keyword> {
        self.data.keyword
    }

    /// A broken statement has been reported, and has only the parts before its error.
    /// Any other has all the parts that the grammar asks for.
    pub fn is_broken(self) -> bool {
        self.data.broken
    }

    /// Without the comment that may follow it.
    pub fn tokens(self) -> &'a [Token] {
        &self.tree.tokens[self.data.tokens.indices()]
    }

    pub fn range(self) -> TextRange {
        cover(self.tokens())
    }

    pub fn keyword_range(self) -> TextRange {
        self.tokens()[0].range
    }

    /// The name that it defines, then its nodes or paths. A name is a path of one.
    pub fn subjects(self) -> impl ExactSizeIterator<Item = Path<'a>> + Clone {
        self.tree.subjects[self.data.subjects.indices()].iter().map(|run| self.tree.path(*run))
    }

    /// The first name after the keyword.
    pub fn name(self) -> Option<Name<'a>> {
        self.subjects().next().map(Path::first)
    }

    /// The coordinates of a `node`, the sides of a `check`, or the expressions of a `let`, `combo`,
    /// `show` or `redundant`.
    pub fn values(self) -> Exprs<'a> {
        Exprs::new(self.tree, self.data.first_value)
    }

    pub fn comparison(self) -> Option<Comparison> {
        self.data.comparison
    }

    /// Its flags and options; no key comes twice.
    pub fn items(self) -> impl ExactSizeIterator<Item = Item<'a>> + Clone {
        self.tree.items[self.data.items.indices()].iter().map(|data| Item {
            key: data.key,
            key_range: data.key_range,
            value: data.value.map(|id| Expr::new(self.tree, id)),
        })
    }

    pub fn item(self, key: Key) -> Option<Item<'a>> {
        self.items().find(|item| item.key == key)
    }

    /// Every expression in it at any depth, each after its parts.
    pub fn all_exprs(self) -> impl Iterator<Item = Expr<'a>> + Clone {
        self.data.exprs.indices().map(|index| Expr::new(self.tree, ExprId::new(index)))
    }

    /// For `load B fy -10`, which reads as the node `B` and the path `fy-10`: the error to give if
    /// this subject turns out to be no node.
    pub fn missing_equals(self, name: Name<'_>) -> Option<Diagnostic> {
        crate::parser::missing_equals(&self.tree.text, self.keyword()?, name.range)
    }
}

/// A flag, or a key with its value.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub key: Key,
    pub key_range: TextRange,
    /// `None` for a flag.
    pub value: Option<Expr<'a>>,
}

impl Item<'_> {
    pub fn range(self) -> TextRange {
        self.value.map_or(self.key_range, |value| self.key_range.cover(value.range()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name<'a> {
    pub text: &'a str,
    pub range: TextRange,
}

/// One or more names joined by dashes.
#[derive(Clone, Copy)]
pub struct Path<'a> {
    text: &'a str,
    tokens: &'a [Token],
}

impl<'a> Path<'a> {
    pub fn names(self) -> impl DoubleEndedIterator<Item = Name<'a>> + Clone {
        let names = self.tokens.iter().filter(|token| token.kind == TokenKind::Name);
        names.map(|token| Name { text: &self.text[token.range], range: token.range })
    }

    pub fn first(self) -> Name<'a> {
        Name { text: &self.text[self.tokens[0].range], range: self.tokens[0].range }
    }

    /// The name, if it has no dash.
    pub fn single(self) -> Option<Name<'a>> {
        (self.tokens.len() == 1).then(|| self.first())
    }

    pub fn range(self) -> TextRange {
        cover(self.tokens)
    }

    pub fn text(self) -> &'a str {
        &self.text[self.range()]
    }
}

fn cover(tokens: &[Token]) -> TextRange {
    tokens[0].range.cover(tokens[tokens.len() - 1].range)
}
