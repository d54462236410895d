//! What to try where a method does not fit. Each piece of advice has been checked on the grammar.

use crate::base::limits::{Stop, within_limits};
use crate::cfg::classes::Classes;
use crate::cfg::lr::Method;
use crate::cfg::sets::Sets;
use crate::lab::rewrite::{left_factoring, left_recursion};
use crate::notation::Audience;
use crate::theory::Gram;

/// The simplest method that parses the grammar as it is.
pub fn another_method(gram: &Gram, audience: Audience) -> Result<String, Stop> {
    let grammar = &gram.numbered().cfg;
    let classes = Classes::new(grammar)?;
    let way = |command: &str, function: &str| match audience {
        Audience::Prompt => function.to_owned(),
        Audience::Shell => format!("forlab trace {command}"),
    };
    Ok(if classes.ll1 {
        format!("Try {}, since it is LL(1).", way("ll1", "LL.trace"))
    } else if let Some(method) = Method::ALL.into_iter().find(|&method| classes.fits(method) == Some(true)) {
        let command = method.name().replace(['(', ')'], "").to_lowercase();
        format!("Try {}, since it is {}.", way(&command, "LR.trace"), method.name())
    } else {
        format!("Try {}, which takes any grammar.", way("earley", "Earley.trace"))
    })
}

/// At the prompt, the rewritings that make it LL(1), if they do.
pub fn for_ll(gram: &Gram, audience: Audience) -> Result<String, Stop> {
    let is_ll1 = |gram: &Gram| Sets::new(&gram.numbered().cfg)?.is_ll1(&gram.numbered().cfg);
    let remedy = || {
        if is_ll1(&left_factoring::factor(gram)?)? {
            return Ok(Some("LL.leftFactor"));
        }
        let unwound = left_recursion::remove(gram)?;
        if is_ll1(&unwound)? {
            return Ok(Some("LL.removeLeftRecursion"));
        }
        Ok(is_ll1(&left_factoring::factor(&unwound)?)?
            .then_some("LL.removeLeftRecursion and then LL.leftFactor"))
    };
    let remedy = if matches!(audience, Audience::Prompt) { within_limits(remedy())?.flatten() } else { None };
    match remedy {
        Some(remedy) => Ok(format!("Try {remedy}, after which it is.")),
        None => another_method(gram, audience),
    }
}
