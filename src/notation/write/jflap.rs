//! JFLAP's XML.

use super::Writer;
use crate::base::words::xml_escaped;
use crate::cfg::Symbol;

pub const JFLAP_DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n";

impl Writer<'_> {
    pub(super) fn jflap(&self) -> String {
        let escaped = |&symbol: &Symbol| xml_escaped(&self.names[symbol]);
        let mut text = String::from("<structure>\n\t<type>grammar</type>\n");
        for (left, ids) in self.families() {
            for id in ids {
                let right: String = self.right(&left, id).iter().map(escaped).collect();
                let right =
                    if right.is_empty() { "<right/>".to_owned() } else { format!("<right>{right}</right>") };
                text += &format!(
                    "\t<production>\n\t\t<left>{}</left>\n\t\t{right}\n\t</production>\n",
                    self.names[left]
                );
            }
        }
        text + "</structure>\n"
    }
}
