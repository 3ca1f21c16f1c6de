//! One run of an algorithm behind a command: version 1 of the protocol.
//!
//! Our lines go through a queue without a limit, so we never wait for the command to read. That
//! is why no size of batch can block both sides.

use std::{cell::RefCell, time::Duration};

use mh_core::{Halt, Population, Run};

use crate::{
    process::{
        FIRST_LINE_LIMIT, FLUSH, GRACE, LONGEST_LINE, Process, Program, Silence, Wait, Workplace,
        crashed, timed_out,
    },
    text::{quote, read_numbers, write_number, write_numbers},
};

const GREETING: &str = "mh-algorithm 1";
const TIMEOUT: &str = "`timeout` in its file";
/// Room for one coordinate, however many digits it is printed with.
const BYTES_PER_NUMBER: u64 = 64;
/// A larger batch is evaluated in parts, so that it costs no more memory than this.
const MOST_COORDINATES: usize = 1 << 20;
/// Silence is remarked on after this long.
const SUSPICIOUS_SILENCE: Duration = Duration::from_secs(10);

pub(super) fn search(
    program: &Program,
    timeout: Option<Duration>,
    run: &mut Run,
) -> Result<(), Halt> {
    // The user's guesses count, although the command does not see them.
    run.start(&mut Population::empty(run.dim()))?;
    let mut workplace = Workplace::new();
    let longest_line = LONGEST_LINE + BYTES_PER_NUMBER * run.dim() as u64;
    let process = program
        .start(&mut workplace, str::to_owned, longest_line)
        .map_err(|message| run.fail(message))?;
    let mut session = Session { program, process, timeout, has_spoken: false, has_failed: false };
    session.greet(run);
    let ending = session.serve(run);
    if !session.has_failed {
        session.process.close_input();
        session.process.exit_status(GRACE);
    }
    ending
}

struct Session<'a> {
    program: &'a Program,
    process: Process,
    timeout: Option<Duration>,
    has_spoken: bool,
    has_failed: bool,
}

impl Session<'_> {
    fn greet(&self, run: &mut Run) {
        let (bounds, budget) = (run.bounds(), run.budget() - run.evaluations());
        // Every generator takes 31 bits, and to some 0 means the clock.
        let seed = 1 + run.rng().index(i32::MAX as usize);
        self.process.send(GREETING);
        self.process.send(&format!("{} {budget} {seed}", bounds.dim()));
        self.process.send(&write_numbers(bounds.lower()));
        self.process.send(&write_numbers(bounds.upper()));
    }

    /// Answers points until the run halts or the command ends.
    fn serve(&mut self, run: &mut Run) -> Result<(), Halt> {
        let (mut batch, most) =
            (Population::empty(run.dim()), MOST_COORDINATES.div_ceil(run.dim()));
        while let Some(line) = self.next_line(run)? {
            let Some(count) = batch_size(&line) else {
                batch.truncate(0);
                batch.push(&self.read_point(&line, run)?, f64::INFINITY);
                self.answer(&mut batch, run)?;
                continue;
            };
            let mut left = count.min(run.budget() - run.evaluations());
            while left > 0 {
                batch.truncate(0);
                while left > 0 && batch.len() < most {
                    let Some(line) = self.next_line(run)? else {
                        return Err(
                            self.fail(&format!("ended within a batch of {count} points"), run)
                        );
                    };
                    batch.push(&self.read_point(&line, run)?, f64::INFINITY);
                    left -= 1;
                }
                self.answer(&mut batch, run)?;
            }
        }
        if self.has_spoken { Ok(()) } else { Err(self.fail("ended without printing a point", run)) }
    }

    /// Sends the values of the points that were evaluated, even if the run halts with them.
    fn answer(&self, batch: &mut Population, run: &mut Run) -> Result<(), Halt> {
        let (mut values, before) = (vec![f64::INFINITY; batch.len()], run.evaluations());
        let result = run.evaluate_batch(batch.coordinates_mut(), &mut values);
        values.truncate((run.evaluations() - before) as usize);
        if !values.is_empty() {
            self.process
                .send(&Vec::from_iter(values.iter().map(|&value| write_number(value))).join("\n"));
        }
        result?;
        let mut evaluated = Population::empty(batch.dim());
        batch.points().zip(values).for_each(|(point, value)| evaluated.push(point, value));
        run.end_generation(&evaluated)
    }

    /// The next line, or none if the command has ended well.
    fn next_line(&mut self, run: &mut Run) -> Result<Option<String>, Halt> {
        let limit = self.timeout.or((!self.has_spoken).then_some(FIRST_LINE_LIMIT));
        let watched = RefCell::new(&mut *run);
        let (must_stop, advice) = (|| watched.borrow_mut().poll().is_err(), || FLUSH.to_owned());
        let fault = match Wait::new(limit, &must_stop)
            .warn_after(SUSPICIOUS_SILENCE, &advice)
            .next_line(&mut self.process)
        {
            Ok(line) => {
                self.has_spoken = true;
                return Ok(Some(line));
            }
            Err(Silence::Interrupted) => return run.poll().map(|()| None),
            Err(Silence::TimedOut(limit)) if self.has_spoken => timed_out(limit, TIMEOUT),
            Err(Silence::TimedOut(limit)) => self.process.explain_first_silence(limit, TIMEOUT),
            Err(Silence::Closed) => {
                match self.process.exit_status(limit.unwrap_or(FIRST_LINE_LIMIT)) {
                    Some(status) if status.success() => return Ok(None),
                    Some(status) => crashed(status),
                    None => "closed its standard output, but did not end".to_owned(),
                }
            }
        };
        Err(self.fail(&fault, run))
    }

    fn read_point(&mut self, line: &str, run: &mut Run) -> Result<Vec<f64>, Halt> {
        let point = read_numbers(line).filter(|point| point.len() == run.dim());
        point.ok_or_else(|| {
            let fault = format!(
                "printed {}, which is not a point; print anything else to standard error",
                quote(line)
            );
            self.fail(&fault, run)
        })
    }

    fn fail(&mut self, fault: &str, run: &mut Run) -> Halt {
        self.has_failed = true;
        let details = [
            format!("it had made {} evaluations", run.evaluations()),
            format!(
                "expected: a point as {} numbers on a line, or `batch N` before N points",
                run.dim()
            ),
        ];
        run.fail(self.program.explain(fault, &details, &self.process))
    }
}

fn batch_size(line: &str) -> Option<u64> {
    line.trim_start().strip_prefix("batch")?.trim().parse().ok()
}
