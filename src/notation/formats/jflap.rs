//! The grammar files of JFLAP 7 and 8, which are XML.
//!
//! In version 7 each character is a symbol, and capital letters are the variables. Version 8 may list its
//! symbols, and names its start.

use roxmltree::{Document, Node};

use crate::base::limits::Limit;
use crate::notation::directives::MARK;
use crate::notation::draft::{Draft, NameId};
use crate::notation::options::{NONE, Options};
use crate::notation::problem::{Doubt, Fault, Problem, Wanted};
use crate::notation::scan::{Span, character_at, lines};
use crate::notation::vocabulary::is_empty_sign;
use crate::notation::write::JFLAP_DECLARATION;

const DEPTH: Limit = Limit::new("the XML", 1000, "levels of nesting");

const OTHER_TYPES: [(&str, &str); 10] = [
    ("fa", "a finite automaton"),
    ("fsa", "a finite automaton"),
    ("pda", "a pushdown automaton"),
    ("turing", "a Turing machine"),
    ("turingbb", "a Turing machine"),
    ("mealy", "a Mealy machine"),
    ("moore", "a Moore machine"),
    ("re", "a regular expression"),
    ("regex", "a regular expression"),
    ("lsystem", "an L-system"),
];

pub fn child<'a>(node: Node<'a, 'a>, tags: &[&str]) -> Option<Node<'a, 'a>> {
    node.children().find(|child| tags.contains(&child.tag_name().name()))
}

pub fn content(node: Node<'_, '_>) -> String {
    node.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}

/// The elements with a text in one of version 8's parts, such as `variable_alph`.
fn listed<'a>(root: Node<'a, 'a>, part: &str) -> Vec<Node<'a, 'a>> {
    let parts = root.descendants().filter(|node| node.attribute("type") == Some(part));
    parts.flat_map(|part| part.children()).filter(|node| !content(*node).trim().is_empty()).collect()
}

/// The XML parser recurses, so nesting is bounded first.
fn check_depth(text: &str) -> Result<(), Problem> {
    let mut depth: usize = 0;
    for tag in text.split('<').skip(1).filter(|tag| !tag.starts_with(['!', '?'])) {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.split('>').next().is_some_and(|inside| inside.ends_with('/')) {
            depth += 1;
        }
        if depth > DEPTH.most {
            return Err(Problem::anywhere(DEPTH.into()));
        }
    }
    Ok(())
}

/// A file of any type.
pub struct File<'a> {
    document: Document<'a>,
    /// The length of the text before the document.
    lead: usize,
    pub kind: String,
    pub place_of_kind: Span,
}

impl<'a> File<'a> {
    pub fn parse(text: &'a str) -> Result<Self, Problem> {
        check_depth(text)?;
        // The text is decoded already, so the declaration has nothing to say, and often has blank lines
        // before it.
        let declaration = text.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split_once("?>"));
        let lead = declaration.map_or(0, |(_, rest)| text.len() - rest.len());
        let document = Document::parse(&text[lead..]).map_err(|error| {
            let (offset, line) = lines(&text[lead..]).nth(error.pos().row as usize - 1).unwrap_or_default();
            let column =
                line.char_indices().nth(error.pos().col as usize - 1).map_or(line.len(), |(at, _)| at);
            Problem::expected(character_at(text, lead + offset + column), Wanted::Xml(Box::new(error)))
        })?;
        let span = |node: Node<'_, '_>| lead + node.range().start..lead + node.range().end;
        let root = document.root_element();
        let (kind, place) = match (child(root, &["type"]), root.attribute("type")) {
            (Some(element), _) => (content(element).trim().to_owned(), span(element)),
            (None, Some(attribute)) => (attribute.to_owned(), character_at(text, span(root).start)),
            (None, None) => return Err(Problem::expected(span(root), Wanted::JflapType)),
        };
        Ok(Self { document, lead, kind, place_of_kind: place })
    }

    pub fn root(&self) -> Node<'_, '_> {
        self.document.root_element()
    }

    pub fn span(&self, node: Node<'_, '_>) -> Span {
        self.lead + node.range().start..self.lead + node.range().end
    }

    pub fn holds(&self) -> &str {
        OTHER_TYPES.iter().find(|(own, _)| *own == self.kind).map_or(&self.kind, |(_, what)| what)
    }
}

pub fn read(text: &str, options: &Options) -> Result<Draft, Problem> {
    let file = File::parse(text)?;
    let root = file.root();
    let span = |node: Node<'_, '_>| file.span(node);
    if file.kind != "grammar" {
        let fault = Fault::NoGrammar { format: "JFLAP", holds: file.holds().to_owned() };
        return Err(Problem::at(file.place_of_kind.clone(), fault));
    }
    let names =
        |part: &str| listed(root, part).into_iter().map(|node| content(node).trim().to_owned()).collect();
    let mut reader = Reader {
        draft: Draft::default(),
        variables: names("variable_alph"),
        terminals: names("terminal_alph"),
        reads_typed_signs: options.empty.as_deref() != Some(NONE) && !is_forlabs_own(text),
    };
    for production in root.descendants().filter(|node| node.has_tag_name("production")) {
        let side = |tags: &[&str]| match child(production, tags) {
            Some(node) => Side { text: content(node), span: span(node) },
            None => Side { text: String::new(), span: span(production) },
        };
        reader.add(&side(&["left", "lhs"]), &side(&["right", "rhs"]))?;
    }
    let start = listed(root, "start_var").into_iter().next();
    reader.draft.start = start.map(|node| reader.draft.variable(content(node).trim(), &span(node)));
    Ok(reader.draft)
}

/// In a file that forlab wrote, λ is a terminal. JFLAP's own have a comment before `<structure>`.
fn is_forlabs_own(text: &str) -> bool {
    let opening = text.lines().skip(1).find(|line| !line.starts_with(&format!("<!-- {MARK}")));
    text.starts_with(JFLAP_DECLARATION) && opening == Some("<structure>") && text.contains("\n\t\t<left>")
}

struct Side {
    text: String,
    span: Span,
}

struct Reader {
    draft: Draft,
    /// Those that the file lists.
    variables: Vec<String>,
    terminals: Vec<String>,
    /// Whether a right side that is just λ or ε is empty. JFLAP shows an empty one so, and students type it.
    reads_typed_signs: bool,
}

impl Reader {
    fn symbols(&mut self, side: &Side) -> Vec<NameId> {
        let mut symbols = Vec::new();
        let mut rest = side.text.trim_start();
        while let Some(first) = rest.chars().next() {
            let listed =
                self.variables.iter().chain(&self.terminals).filter(|name| rest.starts_with(name.as_str()));
            let (name, after) = rest.split_at(listed.map(String::len).max().unwrap_or(first.len_utf8()));
            let is_in = |list: &[String]| list.iter().any(|own| own == name);
            let is_variable =
                is_in(&self.variables) || !is_in(&self.terminals) && first.is_uppercase() && first != 'Λ';
            symbols.push(self.draft.name(name, is_variable, &side.span));
            rest = after.trim_start();
        }
        symbols
    }

    fn add(&mut self, left: &Side, right: &Side) -> Result<(), Problem> {
        let variable = match self.symbols(left)[..] {
            [] if right.text.trim().is_empty() => return Ok(()),
            [only] if self.draft.names[only].is_variable => only,
            [_, _, ..] => {
                return Err(Problem::at(
                    left.span.clone(),
                    Fault::NotContextFree(left.text.trim().to_owned()),
                ));
            }
            _ => return Err(Problem::expected(left.span.clone(), Wanted::CapitalAsLeftSide)),
        };
        if right.text.contains(' ') && !right.text.contains('\n') && self.variables.is_empty() {
            self.draft.warn(&right.span, Doubt::BlanksInJflap);
        }
        if right.text.contains('|') {
            self.draft.warn(&right.span, Doubt::BarInJflap);
        }
        let sign = right.text.trim();
        let is_typed_sign = self.reads_typed_signs && !sign.is_ascii() && is_empty_sign(sign);
        if is_typed_sign {
            self.draft.warn(&right.span, Doubt::TypedSignInJflap(sign.to_owned()));
        }
        let symbols = if is_typed_sign { Vec::new() } else { self.symbols(right) };
        self.draft.add(variable, symbols);
        Ok(())
    }
}
