//! The `.info` index of COCO, and of IOHprofiler before version 0.3.3.
//!
//! ```text
//! suite = 'BBOB', funcId = 1, DIM = 10, maximization = 'F', algId = 'GWO'
//! %
//! data_f1/IOHprofiler_f1_DIM10.dat, 1:1000|0.52, 2:1000|0.47
//! ```

use super::Scenario;
use crate::error::Refusal;
use crate::file::File;
use crate::notes::Notes;
use crate::{Function, ReadOptions};

/// `None` if the file is no such index.
pub(super) fn scenarios(
    file: &File,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Option<Vec<Scenario>>, Refusal> {
    let bytes = file.bytes()?;
    if !String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).contains("funcId") {
        return Ok(None);
    }
    let text = file.text(options, notes)?;
    let (mut scenarios, mut settings) = (Vec::new(), Vec::new());
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        if line.is_empty() || line.starts_with('%') {
            continue;
        } else if line.contains("funcId") {
            settings = fields(line);
            continue;
        }
        let setting =
            |key: &str| settings.iter().find(|(own, _)| *own == key).map(|&(_, value)| value);
        let refusal = |problem| Refusal::at(format!("{}:{number}", file.place()), problem);
        let id = setting("funcId").and_then(|id| id.parse::<u32>().ok());
        let Some((id, dim)) = id.zip(setting("DIM").and_then(|dim| dim.parse().ok())) else {
            return Err(refusal(
                "no `funcId` and `DIM` stand above this; only runs on one objective are read",
            ));
        };
        if scenarios.len() == mh_io::limits::PROBLEMS {
            return Err(crate::join::too_many(file.place()));
        }
        let mut parts = line.split(',').map(str::trim);
        // A run is `instance:evaluations|result`, with too few digits of the result.
        let evaluations = |run: &str| run.split(['|', ':']).nth(1)?.parse().ok();
        scenarios.push(Scenario {
            line: number,
            algorithm: setting("algId").unwrap_or_default().into(),
            suite: setting("suite").filter(|suite| super::json::is_suite(suite)).map(String::from),
            function: Some(
                setting("funcName")
                    .map_or(Function::Number(id), |title| super::json::titled(id, title)),
            ),
            dim,
            maximize: setting("maximization").map(|truth| truth.starts_with(['T', 't'])),
            quantity: None,
            path: parts.next().unwrap_or_default().into(),
            runs: parts
                .filter(|run| run.contains('|'))
                .take(crate::grid::MOST_CELLS)
                .map(|run| (evaluations(run), None))
                .collect(),
        });
    }
    Ok(Some(scenarios))
}

/// The pairs `key = value` of a line. A value in quotes may hold commas.
fn fields(mut line: &str) -> Vec<(&str, &str)> {
    let mut fields = Vec::new();
    while let Some((key, rest)) = line.split_once('=').filter(|_| fields.len() < 100) {
        let rest = rest.trim_start();
        let (value, after) = match rest.chars().next() {
            Some(quote @ ('\'' | '"')) => rest[1..].split_once(quote).unwrap_or((&rest[1..], "")),
            _ => rest.split_once(',').unwrap_or((rest, "")),
        };
        fields.push((key.trim_matches([' ', ',']), value.trim()));
        line = after;
    }
    fields
}
