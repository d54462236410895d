//! Cuts HTML or XML into tags and the text between them. Nothing need be well nested.

pub enum Token<'a> {
    /// With its entities still in it.
    Text(&'a str),
    Tag(Tag<'a>),
}

pub struct Tag<'a> {
    /// In lower case.
    pub name: String,
    pub is_closing: bool,
    /// From `<` to `>`.
    pub whole: &'a str,
}

impl<'a> Tag<'a> {
    pub fn attribute(&self, name: &str) -> Option<&'a str> {
        self.whole.split_once(&format!(" {name}=\""))?.1.split('"').next()
    }

    /// Whether there is an element after it, which a later tag closes.
    pub fn opens(&self) -> bool {
        !self.is_closing && !self.whole.ends_with("/>")
    }
}

/// An element whose text is not seen, while its tags go by.
pub struct Hidden {
    name: String,
    /// How many elements of that name are open.
    depth: usize,
}

impl Hidden {
    pub fn by(tag: Tag<'_>) -> Option<Self> {
        Some(Self { name: tag.name, depth: 1 })
    }

    pub fn ends_with(&mut self, tag: &Tag<'_>) -> bool {
        if tag.name == self.name {
            self.depth = self.depth + usize::from(tag.opens()) - usize::from(tag.is_closing);
        }
        self.depth == 0
    }
}

/// Comments and declarations are left out.
pub fn tokens(mut rest: &str) -> impl Iterator<Item = Token<'_>> {
    std::iter::from_fn(move || {
        while rest.starts_with("<!") || rest.starts_with("<?") {
            let end = if rest.starts_with("<!--") { "-->" } else { ">" };
            rest = rest.split_once(end).map_or("", |(_, after)| after);
        }
        let first = rest.chars().next()?.len_utf8();
        let (token, length) = match tag(rest) {
            Some(tag) => {
                let length = tag.whole.len();
                (Token::Tag(tag), length)
            }
            None => {
                let length = rest[first..].find('<').map_or(rest.len(), |at| first + at);
                (Token::Text(&rest[..length]), length)
            }
        };
        rest = &rest[length..];
        Some(token)
    })
}

fn tag(text: &str) -> Option<Tag<'_>> {
    let inside = text.strip_prefix('<')?;
    let named = inside.strip_prefix('/').unwrap_or(inside);
    let name =
        named.split(|letter: char| !letter.is_ascii_alphanumeric() && !":-".contains(letter)).next()?;
    if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        return None;
    }
    let mut is_quoted = false;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b'<' => return None,
            b'>' if !is_quoted => {
                return Some(Tag {
                    name: name.to_ascii_lowercase(),
                    is_closing: named.len() < inside.len(),
                    whole: &text[..=at],
                });
            }
            _ => {}
        }
    }
    None
}
