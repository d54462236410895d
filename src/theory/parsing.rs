//! Forlan's questions about parsing, put to the engine.

use super::{Error, Gram, Pt, Result, Sym, require};
use crate::cfg::tree::{EMPTY, TreeNode};

impl Gram {
    /// The engine's input for `string`, if the grammar has all its symbols.
    pub fn encode(&self, string: &[Sym]) -> Option<Vec<u32>> {
        let numbered = self.numbered();
        string.iter().map(|&symbol| numbered.number(symbol).map(|number| number as u32)).collect()
    }

    /// The same, if they are all terminals.
    pub fn encode_terminals(&self, string: &[Sym]) -> Option<Vec<u32>> {
        let cfg = &self.numbered().cfg;
        self.encode(string).filter(|input| !input.iter().any(|&symbol| cfg.is_variable(symbol as usize)))
    }

    /// Turns a tree of the engine into one of this grammar.
    pub fn decode(&self, mut nodes: Vec<TreeNode>) -> Pt {
        let symbols = &self.numbered().symbols;
        for node in nodes.iter_mut().filter(|node| node.label != EMPTY) {
            node.label = symbols[node.label as usize].number();
        }
        Pt::from_postorder(nodes)
    }

    fn recognize(&self, root: Sym, input: Option<Vec<u32>>) -> Result<bool> {
        match (self.numbered().number(root), input) {
            (Some(root), Some(input)) => Ok(self.parser()?.recognize(root, &input)?),
            _ => Ok(false),
        }
    }

    fn chosen_parse(&self, root: Sym, input: &[u32]) -> Result<Option<Pt>> {
        let Some(root) = self.numbered().number(root) else { return Ok(None) };
        Ok(self.parser()?.parse(root, input)?.map(|nodes| self.decode(nodes)))
    }

    pub fn parsable(&self, root: Sym, string: &[Sym]) -> Result<bool> {
        self.recognize(root, self.encode(string))
    }

    pub fn generates_from(&self, variable: Sym, string: &[Sym]) -> Result<bool> {
        require(self.is_variable(variable), "symbol isn't variable")?;
        self.recognize(variable, self.encode_terminals(string))
    }

    pub fn generates(&self, string: &[Sym]) -> Result<bool> {
        self.generates_from(self.start(), string)
    }

    /// The chosen parse of a string that may hold variables.
    pub fn parse(&self, root: Sym, string: &[Sym]) -> Result<Option<Pt>> {
        let input = self
            .encode(string)
            .ok_or_else(|| Error::new("string has symbol neither variable nor in grammar's alphabet"))?;
        require(
            self.is_variable(root) || string.contains(&root),
            "symbol is neither variable nor in string",
        )?;
        self.chosen_parse(root, &input)
    }

    /// The chosen parse of a string of terminals.
    pub fn parse_terminals(&self, variable: Sym, string: &[Sym]) -> Result<Option<Pt>> {
        require(self.is_variable(variable), "symbol isn't variable")?;
        let input = self
            .encode_terminals(string)
            .ok_or_else(|| Error::new("string has symbol not in grammar's alphabet"))?;
        self.chosen_parse(variable, &input)
    }
}
