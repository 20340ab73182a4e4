//! Reading loses nothing, and formatting changes nothing but the layout.

use epure_syntax::{TokenKind, Tree, decode, format, is_space};
use fastrand::Rng;

type Tokens = Vec<(TokenKind, String)>;

pub fn check_file(bytes: &[u8]) {
    if let Ok((text, encoding)) = decode(bytes) {
        assert_eq!(encoding.encode(&text).as_deref(), Some(bytes), "not written back as read");
        check_syntax(&text);
    }
}

pub fn check_syntax(text: &str) {
    let tree = Tree::parse(text);
    let mut done = 0;
    for token in tree.tokens() {
        assert!(is_blank(&text[done..token.range.start().into()]), "text between tokens is lost");
        done = token.range.end().into();
    }
    assert!(is_blank(&text[done..]), "text after the last token is lost");

    let tidy = Tree::parse(format(&tree));
    assert_eq!(meaning(&tidy), meaning(&tree), "formatting changes the meaning");
    assert_eq!(format(&tidy), tidy.text(), "formatting twice differs from once");
    check_reparsing(&tree);
}

/// Replaces a stretch of the text by another one of it, and then undoes that.
fn check_reparsing(tree: &Tree) {
    let text = tree.text();
    let mut random = Rng::with_seed(text.bytes().map(u64::from).sum());
    let places: Vec<_> = text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
    let [old, new] = [(); 2].map(|()| {
        let (start, longest) = (random.usize(..places.len()), [1, 4, 100][random.usize(..3)]);
        places[start]..places[(start + random.usize(..=longest)).min(places.len() - 1)]
    });
    let edited = tree.reparse([&text[..old.start], &text[new], &text[old.end..]].concat());
    let is_same = |a: &Tree, b: &Tree| format!("{a:?}") == format!("{b:?}");
    assert!(is_same(&edited, &Tree::parse(edited.text())), "an edit is misread");
    assert!(is_same(&edited.reparse(text), tree), "undoing an edit is misread");
}

fn is_blank(text: &str) -> bool {
    text.chars().all(|it| is_space(it) || it == '\n' || it == '\r')
}

/// The tokens of each statement, less the spelling that the formatter may change; then the comments.
fn meaning(tree: &Tree) -> (Vec<Tokens>, Vec<&str>) {
    let statements = tree.statements().map(|statement| {
        let code = statement.tokens().iter().filter(|token| token.kind != TokenKind::Comment);
        let spelt = code.map(|token| {
            let text = &tree.text()[token.range];
            let spelling = match token.kind {
                TokenKind::Keyword | TokenKind::Function => text.to_lowercase(),
                TokenKind::Key(_) => String::new(),
                _ => text.chars().map(plain).collect::<String>(),
            };
            (token.kind, spelling)
        });
        spelt.collect()
    });
    let comments = tree.tokens().iter().filter(|token| token.kind == TokenKind::Comment);
    let comments = comments.map(|it| tree.text()[it.range].trim_end_matches(is_trailing));
    (statements.collect(), comments.collect())
}

fn is_trailing(character: char) -> bool {
    is_space(character) || character.is_whitespace()
}

fn plain(character: char) -> char {
    match character {
        '−' | '–' | '—' | '‐' | '‑' | '‒' => '-',
        '×' | '·' | '⋅' => '*',
        other => other,
    }
}
