//! Takes a name apart into words and numbers.

/// Lower-case letters and digits alone, so that `Std. Dev.` is `stddev`.
pub(crate) fn bare(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// A run of letters, or of digits, and where it lies in its text.
#[derive(Debug, Clone)]
pub(super) struct Token {
    pub lower: String,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub(super) fn is_number(&self) -> bool {
        self.lower.starts_with(|c: char| c.is_ascii_digit())
    }
}

/// With `at_capitals`, `MeanFitness` is two tokens.
pub(super) fn tokens(text: &str, at_capitals: bool) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut previous = ' ';
    for (start, c) in text.char_indices() {
        let continues = previous.is_alphanumeric()
            && previous.is_ascii_digit() == c.is_ascii_digit()
            && !(at_capitals && previous.is_lowercase() && c.is_uppercase());
        previous = c;
        let end = start + c.len_utf8();
        match tokens.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(token) if continues => {
                token.lower.extend(c.to_lowercase());
                token.end = end;
            }
            _ => tokens.push(Token { lower: c.to_lowercase().collect(), start, end }),
        }
    }
    tokens
}

/// Whether a list of words, separated by blanks, has this one.
pub(super) fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}
