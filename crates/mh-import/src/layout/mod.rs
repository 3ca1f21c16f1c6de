//! The layouts of results. Each is one module that recognises itself, and one line in a list here.

mod algorithm_columns;
mod checkpoint_columns;
mod choice;
mod competition_summary;
mod dimension_columns;
mod function_columns;
mod interface;
mod iohprofiler;
mod jmetal;
mod long;
mod matrix;
mod mealpy;
mod packed;
mod run_columns;
mod sheets;
mod single_sheet;
mod table;

use interface::{Claim, Drafts, Fit, Layout, Match, Page, Tool};
pub(crate) use sheets::drafts;

/// The layouts of one sheet.
const LAYOUTS: [Layout; 8] = [
    matrix::LAYOUT,
    competition_summary::LAYOUT,
    long::LAYOUT,
    checkpoint_columns::LAYOUT,
    dimension_columns::LAYOUT,
    algorithm_columns::LAYOUT,
    function_columns::LAYOUT,
    run_columns::LAYOUT,
];

/// The layouts of a folder, which see the files first.
const TOOLS: [Tool; 3] = [iohprofiler::TOOL, jmetal::TOOL, mealpy::TOOL];
