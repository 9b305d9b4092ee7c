//! Splits Rust source into words and punctuation, without its comments and literals.

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub fn is_word(token: &str) -> bool {
    token.trim_start_matches('$').starts_with(is_in_word)
}

/// The length of the block comment at the start of `text`, which may hold others.
fn block_comment(text: &str) -> usize {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        match &text.as_bytes()[at..at + 2] {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    at
}

/// The length of the string or character at the start of `text`.
fn quoted(text: &str) -> usize {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while bytes[at] != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    at + 1
}

fn raw_string(text: &str) -> Option<usize> {
    let fenced = ["r", "br", "cr"].iter().find_map(|prefix| text.strip_prefix(prefix))?;
    let hashes = fenced.len() - fenced.trim_start_matches('#').len();
    let (_, after) =
        fenced[hashes..].strip_prefix('"')?.split_once(&format!("\"{}", &fenced[..hashes]))?;
    Some(text.len() - after.len())
}

/// The length of the comment or literal at the start of `text`, if there is one.
fn ignored(text: &str) -> Option<usize> {
    let mut characters = text.chars();
    match [(); 3].map(|()| characters.next().unwrap_or(' ')) {
        ['/', '/', _] => Some(text.find('\n').unwrap_or(text.len())),
        ['/', '*', _] => Some(block_comment(text)),
        // Any other apostrophe starts a lifetime.
        ['"', ..] | ['\'', '\\', _] | ['\'', _, '\''] => Some(quoted(text)),
        _ => raw_string(text),
    }
}

/// `::` is one token, and so is a macro's `$name`.
pub fn tokens(mut text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    while let Some(first) = text.chars().next() {
        if let Some(length) = ignored(text).or(first.is_whitespace().then(|| first.len_utf8())) {
            text = &text[length..];
            continue;
        }
        let mut rest = &text[first.len_utf8()..];
        if is_in_word(first) || first == '$' {
            rest = rest.trim_start_matches(is_in_word);
        } else if let Some(after) = text.strip_prefix("::") {
            rest = after;
        }
        found.push(&text[..text.len() - rest.len()]);
        text = rest;
    }
    found
}
