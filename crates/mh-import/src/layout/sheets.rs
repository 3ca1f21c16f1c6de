//! Goes through the files, and passes each sheet that may hold results to the layouts.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use super::packed::{BYTES_A_CELL, Packed};
use super::single_sheet::no_numbers;
use super::{Claim, Drafts, Page, TOOLS};
use crate::ReadOptions;
use crate::draft::{Draft, Source};
use crate::file::File;
use crate::grid::{Line, Sheet, is_numeric};
use crate::name::{Heading, Role, bare, is_other_record};
use crate::notes::Notes;

pub(crate) fn drafts(files: &[File], options: &ReadOptions, notes: &mut Notes) -> Drafts {
    let mut claims: Vec<Claim> = files.iter().map(|_| None).collect();
    for tool in TOOLS {
        (tool.read)(files, &mut claims, options, notes)?;
        let new = claims.iter_mut().flatten().flatten().filter(|draft| draft.layout.is_empty());
        new.for_each(|draft| draft.layout = tool.name);
    }
    let sources = sources(files, &mut claims, notes);
    let (mut all, mut packed) = (Vec::new(), Packed::default());
    for ((file, claim), source) in files.iter().zip(claims).zip(sources) {
        let mut drafts = match claim {
            Some(drafts) => drafts,
            None => read_file(file, source, &mut packed, options, notes)?,
        };
        if file.is_packed {
            packed.runs += drafts.iter().map(|draft| draft.runs.len()).sum::<usize>();
            packed.check(file)?;
        }
        all.append(&mut drafts);
    }
    Ok(all)
}

/// The source of each file. Files that hold no results, going by their names, are claimed as empty.
fn sources(files: &[File], claims: &mut [Claim], notes: &mut Notes) -> Vec<Source> {
    let mut sources: Vec<Source> = files.iter().map(File::source).collect();
    let mut folders: HashMap<Option<&Path>, Vec<usize>> = HashMap::new();
    for (i, file) in files.iter().enumerate().filter(|&(i, _)| claims[i].is_none()) {
        folders.entry(file.path.parent()).or_default().push(i);
    }
    let mut are_unwanted = vec![false; files.len()];
    for siblings in folders.values() {
        let statistics = statistics(siblings.iter().map(|&i| sources[i].stem.as_str()));
        for (&i, statistic) in siblings.iter().zip(statistics) {
            sources[i].has_siblings = siblings.len() > 1;
            match statistic {
                Some((Role::Best | Role::Other, _)) => are_unwanted[i] = true,
                Some((role, name)) => (sources[i].statistic, sources[i].stem) = (Some(role), name),
                None => are_unwanted[i] = !files[i].is_named && is_aside(&sources[i]),
            }
        }
    }
    let has_results = claims.iter().zip(&are_unwanted).any(|(claim, &is_unwanted)| match claim {
        Some(drafts) => !drafts.is_empty(),
        None => !is_unwanted,
    });
    for ((file, claim), is_unwanted) in files.iter().zip(claims).zip(are_unwanted) {
        let is_index = ["json", "info", "tdat"].contains(&file.extension().as_str());
        if claim.is_none() && (is_unwanted && has_results || is_index && !file.is_named) {
            notes.add(
                file.place(),
                "skipped this file, whose name says that it holds something else",
            );
            *claim = Some(Vec::new());
        }
    }
    sources
}

/// Timings and the like, and the data of the competitions' programs, which entrants send along.
fn is_aside(source: &Source) -> bool {
    let is_folder_aside = |name: &String| {
        bare(name) == "inputdata" || name.chars().all(char::is_alphabetic) && is_other_record(name)
    };
    is_other_record(&source.stem) || source.folders.first().is_some_and(is_folder_aside)
}

/// Where names such as `mean`, `std` and `worst` stand together: the role of each, and its rest.
fn statistics<'a>(names: impl Iterator<Item = &'a str>) -> Vec<Option<(Role, String)>> {
    let headings: Vec<Heading> = names.map(Heading::of).collect();
    let mut roles: HashMap<(&str, Option<usize>), Vec<Role>> = HashMap::new();
    for heading in &headings {
        let role = heading.role.filter(|role| role.is_summary());
        roles.entry((&heading.subject, heading.dim)).or_default().extend(role);
    }
    let statistic = |heading: &Heading| {
        let all = &roles[&(heading.subject.as_str(), heading.dim)];
        let is_set = all.contains(&Role::Mean) && all.iter().any(|&role| role != Role::Mean);
        let role = heading.role.filter(|role| is_set && role.is_summary())?;
        let dim = heading.dim.map_or(String::new(), |dim| format!(" D{dim}"));
        Some((role, format!("{}{dim}", heading.subject)))
    };
    headings.iter().map(statistic).collect()
}

fn read_file(
    file: &File,
    source: Source,
    packed: &mut Packed,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Drafts {
    let (sheets, unpacked) = file.sheets(source, options, notes)?;
    if file.is_packed {
        packed.cells +=
            sheets.iter().map(Sheet::cells).sum::<usize>() + unpacked as usize / BYTES_A_CELL;
        packed.check(file)?;
    }
    let is_one_sheet = sheets.len() == 1;
    let (sheets, others): (Vec<Sheet>, Vec<Sheet>) = sheets.into_iter().partition(|sheet| {
        sheet.lines.iter().any(Line::has_numbers)
            && (file.is_named && is_one_sheet || !is_prose(sheet))
    });
    if sheets.is_empty() && file.is_named {
        return Err(no_numbers(file));
    } else if sheets.is_empty() {
        notes.add(file.place(), "skipped this file, which has no table of numbers");
    } else {
        for sheet in others {
            notes.add(&sheet.source.place, "skipped this sheet, which has no table of numbers");
        }
    }
    let mut drafts: Vec<Draft> = Vec::new();
    for sheet in wanted(sheets, notes) {
        for table in wanted(sheet.tables(), notes) {
            drafts.append(&mut Page::new(&table, options).read(notes)?);
        }
    }
    Ok(drafts)
}

/// Whether it is running text, such as notes or a log, in which few words are numbers.
fn is_prose(sheet: &Sheet) -> bool {
    let words = |line: &Line| line.filled().flat_map(|cell| cell.split(' ')).count();
    let lines = || sheet.lines.iter().take(200);
    let numbers = lines().flat_map(Line::filled).filter(|cell| is_numeric(cell)).count();
    let is_header = |line: &Line| {
        let is_key = |cell: &str| Role::of(cell).is_some_and(Role::is_key);
        line.filled().any(is_key)
            && (sheet.delimiter != Some(b' ') || line.filled().take(2).all(is_key))
    };
    let rows = lines().filter(|line| line.has_numbers()).count();
    5 * numbers < lines().map(words).sum()
        && 2 * rows <= lines().count()
        && !lines().take(30).any(is_header)
}

/// Of several sheets or tables, those whose names do not say that they hold something else.
fn wanted(mut sheets: Vec<Sheet>, notes: &mut Notes) -> Vec<Sheet> {
    sheets.retain(|sheet| sheet.lines.iter().any(Line::has_numbers));
    if sheets.len() < 2 {
        return sheets;
    }
    let name = |sheet: &Sheet| sheet.source.inner.first().cloned().unwrap_or_default();
    let names: Vec<String> = sheets.iter().map(name).collect();
    let statistics = statistics(names.iter().map(String::as_str));
    let has_results = !names.iter().all(|name| is_other_record(name));
    let mut wanted = Vec::new();
    for ((mut sheet, name), statistic) in sheets.into_iter().zip(&names).zip(statistics) {
        match statistic {
            Some((role @ (Role::Mean | Role::Deviation), rest)) => {
                let source = Arc::make_mut(&mut sheet.source);
                (source.statistic, source.inner[0]) = (Some(role), rest);
                wanted.push(sheet);
            }
            None if !(has_results && is_other_record(name)) => wanted.push(sheet),
            _ => notes.add(
                sheet.at(&sheet.lines[0]),
                format!("skipped `{name}`, which holds something else"),
            ),
        }
    }
    wanted
}
