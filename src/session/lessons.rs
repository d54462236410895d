//! The sessions of `sessions/`, built into the binary.

pub struct Lesson {
    pub name: &'static str,
    pub transcript: &'static str,
}

macro_rules! lessons {
    ($($name:literal),+ $(,)?) => {
        &[$(Lesson { name: $name, transcript: include_str!(concat!("../../sessions/", $name, ".session")) }),+]
    };
}

pub const LESSONS: &[Lesson] = lessons!["tour"];

impl Lesson {
    /// The first line of the comment that opens it.
    pub fn title(&self) -> &'static str {
        self.transcript.lines().next().unwrap_or("").trim_start_matches("- (*").trim_end_matches("*)").trim()
    }
}
