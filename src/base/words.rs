//! Small helpers for the English of messages.

/// `1 rule`, `12,000 rules`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// The digits of `number`, with commas between thousands.
pub fn grouped(number: usize) -> String {
    let mut digits = number.to_string();
    for cut in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(cut, ',');
    }
    digits
}

/// `a, b or c`, for the conjunction `or`.
pub fn series<S: AsRef<str>>(items: &[S], conjunction: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        None => String::new(),
        Some((last, [])) => (*last).to_owned(),
        Some((last, rest)) => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// The candidate that `name` is most likely a slip for.
pub fn nearest<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let lower = name.to_lowercase();
    let allowed = (name.len() / 3).min(3);
    let distance = |other: &str| {
        let is_close = other.len().abs_diff(name.len()) <= allowed;
        let edits = is_close
            .then(|| strsim::osa_distance(&lower, &other.to_lowercase()))
            .filter(|&edits| edits <= allowed);
        // `Grammar` for `Gram`, or `integer` for `int`.
        edits.or((other.len() > 2 && other.len() * 3 > name.len() && name.starts_with(other))
            .then(|| name.len() * 2 - other.len()))
    };
    let near = candidates
        .into_iter()
        .filter(|other| other.as_ref() != name)
        .filter_map(|other| Some((distance(other.as_ref())?, other)));
    near.min_by(|a, b| (a.0, a.1.as_ref()).cmp(&(b.0, b.1.as_ref()))).map(|(_, other)| other)
}

/// The start of a text that may be far too long for a message.
pub fn abridged(text: &str, most_bytes: usize) -> String {
    let start = &text[..text.floor_char_boundary(most_bytes)];
    format!("{start}{}", if start.len() < text.len() { "..." } else { "" })
}

/// For XML and HTML, in text and in attributes with double quotes.
pub fn xml_escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
