//! The names that Forlan binds at the start, and those of its names that forlab lacks.

use super::params;
use crate::library::builder::Builder;
use crate::ml::scope::Space;

pub const NO_AUTOMATA: &str =
    "is not in forlab, which has Forlan's grammars but not its automata, regular expressions or programs";
pub const NO_EDITOR: &str = "is not in forlab, which does not have Forlan's graphical editor, JForlan";

const TYPES: [&str; 8] =
    ["Set.set", "Sym.sym", "Str.str", "Rel.rel", "SymRel.sym_rel", "PT.pt", "Prod.prod", "Gram.gram"];

pub fn declare(library: &mut Builder<'_>) {
    library.structure("TopLevel", "TOP_LEVEL", "The names that are bound at the start.");
    for original in TYPES {
        library.same(Space::Type, crate::ml::scope::split_name(original).1, original);
    }
    let mut values: Vec<(String, String)> = Vec::new();
    for (structure, short) in [
        ("Sym", "sym"),
        ("Str", "str"),
        ("SymSet", "symSet"),
        ("StrSet", "strSet"),
        ("SymRel", "symRel"),
        ("PT", "pt"),
    ] {
        values.push((format!("stringTo{structure}"), format!("{structure}.fromString")));
        values.push((format!("{short}ToString"), format!("{structure}.toString")));
    }
    values.extend(
        [("symToGram", "Gram.fromSym"), ("strToGram", "Gram.fromStr")].map(|(a, b)| (a.into(), b.into())),
    );
    let same_name =
        ["Use.use", "Debug.debug", "Version.getVersion", "Version.getSMLNJVersion"].map(String::from);
    for original in same_name.into_iter().chain(params::members().map(|member| format!("Params.{member}"))) {
        values.push((crate::ml::scope::split_name(&original).1.to_owned(), original));
    }
    for (name, original) in &values {
        library.same(Space::Value, name, original);
        library.repeat_at_top(Space::Value, name, original);
    }

    library.structure("", "", "");
    library.absent(
        Space::Structure,
        "Reg LP Tran TranSet FA EFA NFA DFA TranReg TranRegSet RFA Var VarSet Prog",
        NO_AUTOMATA,
    );
    library.absent(
        Space::Signature,
        "REG LP TRAN TRAN_SET FA EFA NFA DFA TRAN_REG TRAN_REG_SET RFA VAR VAR_SET PROG",
        NO_AUTOMATA,
    );
    library.absent(Space::Type, "reg lp tran fa efa nfa dfa tran_reg rfa var prog cp", NO_AUTOMATA);
    library.absent(
        Space::Value,
        "stringToReg regToString symToReg strToReg regToGram stringToLP lpToString symToFA symToEFA symToNFA strToFA \
         faToEFA efaToNFA nfaToDFA faToGram injDFAToNFA injDFAToEFA injDFAToFA injNFAToEFA injNFAToFA injEFAToFA \
         projNFAToDFA projEFAToDFA projFAToDFA projEFAToNFA projFAToNFA projFAToEFA regToFA faToReg faToRegPerms \
         faToRegPermsTrace progToClosedProg closedProgToProg",
        NO_AUTOMATA,
    );
}
