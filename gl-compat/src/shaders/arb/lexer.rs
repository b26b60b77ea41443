//! Bytes to tokens, one at a time, so that whatever follows `END` is never looked at.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    Number,
    Symbol,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub position: usize,
    end: usize,
}

impl<'a> Token<'a> {
    /// The first token of `source` at or after `position`.
    pub fn at(source: &'a [u8], mut position: usize) -> Self {
        let run =
            |from: usize, accept: fn(&u8) -> bool| from + source[from..].iter().take_while(|byte| accept(byte)).count();
        loop {
            position = run(position, |byte| byte.is_ascii_whitespace() || *byte == 0);
            if source.get(position) != Some(&b'#') {
                break;
            }
            position = run(position, |byte| !matches!(byte, b'\n' | b'\r'));
        }
        let in_word = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$');
        let (kind, end) = match &source[position..] {
            [] => (TokenKind::End, position),
            // The texture targets are the only words that start with a digit.
            [b'1'..=b'3', b'D', ..] => (TokenKind::Word, run(position, in_word)),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let mut end = run(position, u8::is_ascii_digit);
                if source[end..].starts_with(b".") && !source[end..].starts_with(b"..") {
                    end = run(end + 1, u8::is_ascii_digit);
                }
                if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] = source[end..] {
                    end = run(end + 2, u8::is_ascii_digit);
                }
                (TokenKind::Number, end)
            }
            [b'.', b'.', ..] => (TokenKind::Symbol, position + 2),
            [first, ..] if in_word(first) => (TokenKind::Word, run(position, in_word)),
            _ => (TokenKind::Symbol, position + 1),
        };
        let text = str::from_utf8(&source[position..end]).unwrap_or("a byte outside ASCII");
        Self { kind, text, position, end }
    }

    pub fn following(self, source: &'a [u8]) -> Self {
        Self::at(source, self.end)
    }
}
