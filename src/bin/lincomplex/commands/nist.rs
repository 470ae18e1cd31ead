//! The `nist` command, which streams: it keeps no more than a few blocks.

use crate::args::Common;
use crate::console::{Progress, name, say};
use crate::input::{Fault, Options, Reader};
use crate::output::Out;
use crate::output::ends::Ends;
use crate::pipeline::files::{cannot_open, open};
use lincomplex::Error;
use lincomplex::nist::{Report, Test};
use serde::Serialize;
use std::io::{self, Write};

/// NIST rejects a generator below this P-value.
const SIGNIFICANCE: f64 = 0.01;

/// The JSON keys here are a contract.
#[derive(Serialize)]
struct Answer<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u64>,
    field: u32,
    length: u64,
    #[serde(skip)]
    ends: Ends,
    block: usize,
    blocks: u64,
    counts: [u64; 7],
    chi_square: f64,
    p_value: f64,
    sts_p_value: f64,
}

/// Returns whether every input was tested. An error is one of standard output.
pub fn run(block: usize, common: &Common, out: &mut Out) -> io::Result<bool> {
    if let Err(error) = Test::new(block) {
        say("error", format_args!("{error}; change --block"));
        return Ok(false);
    }
    let progress = Progress::new("bits");
    let mut failed = false;
    let mut first = true;
    for path in common.inputs() {
        let name = name(path);
        let Ok((input, _)) = open(path).map_err(|error| cannot_open(&name, &error)) else {
            failed = true;
            continue;
        };
        let mut reader = Reader::new(input, Options { joins_lines: true, ..common.options(true) });
        loop {
            let mut test = Test::new(block);
            let mut bits = 0;
            let mut ends = Ends::default();
            let mut take = |symbols: &[u8]| {
                if let Err(error) = test.as_mut().map_or(Ok(()), |test| test.push_bits(symbols)) {
                    test = Err(error);
                }
                bits += symbols.len() as u64;
                ends.add(symbols, 1);
                progress.show(bits, None);
            };
            let Some(record) = reader.next_into(Some(&mut take)) else { break };
            let read = record.symbols.map(|symbols| take(&symbols));
            progress.clear();
            let line = common.each_line.then_some(record.line);
            let place = line.map_or_else(|| name.clone(), |line| format!("{name}: line {line}"));
            record.notes.iter().for_each(|note| say("note", format_args!("{name}: {note}")));
            let refusal = |error: Error| {
                line.into_iter().fold(
                    Fault::new(format!("{error}; give more bits, or a smaller --block")),
                    Fault::on_line,
                )
            };
            match read.and_then(|()| test.and_then(Test::finish).map_err(refusal)) {
                Ok(report) => {
                    notes(&report).for_each(|note| say("note", format_args!("{place}: {note}")));
                    let answer = Answer::new(
                        &report,
                        (common.files.len() > 1).then_some(&name),
                        line,
                        bits,
                        ends,
                    );
                    answer.print(out, common.basics.json, std::mem::take(&mut first))?;
                }
                Err(fault) => {
                    failed = true;
                    say("error", format_args!("{name}: {fault}"));
                }
            }
        }
    }
    Ok(!failed)
}

fn notes(report: &Report) -> impl Iterator<Item = String> {
    let block = report.block();
    let blocks = report.blocks();
    let unused = report.unused();
    let outside = format!(
        "NIST asks for blocks of 500 to 5000 bits, and at least 200 of them; with {blocks} of {block}, the P-value is only a rough guide"
    );
    let left_out = format!("the last {unused} bits do not fill a block, and were left out");
    [(!report.meets_conditions()).then_some(outside), (unused > 0).then_some(left_out)]
        .into_iter()
        .flatten()
}

impl<'a> Answer<'a> {
    fn new(
        report: &Report,
        file: Option<&'a str>,
        line: Option<u64>,
        length: u64,
        ends: Ends,
    ) -> Self {
        Self {
            file,
            line,
            field: 2,
            length,
            ends,
            block: report.block(),
            blocks: report.blocks(),
            counts: report.counts(),
            chi_square: report.chi_square(),
            p_value: report.p_value(),
            sts_p_value: report.sts_p_value(),
        }
    }

    fn print(&self, out: &mut Out, json: bool, first: bool) -> io::Result<()> {
        if json {
            serde_json::to_writer(&mut *out, self)?;
        }
        if json || !first {
            writeln!(out)?;
        }
        if !json {
            self.file.map_or(Ok(()), |file| writeln!(out, "file                {file}"))?;
            self.line.map_or(Ok(()), |line| writeln!(out, "line                {line}"))?;
            let Self {
                length, ends, block, blocks, counts, chi_square, p_value, sts_p_value, ..
            } = self;
            let verdict = if *p_value < SIGNIFICANCE { "fails" } else { "passes" };
            writeln!(
                out,
                "length              {length}\nsymbols             {ends}\nblocks              {blocks} of {block} bits"
            )?;
            writeln!(
                out,
                "counts              {}",
                counts.map(|count| count.to_string()).join(" ")
            )?;
            writeln!(
                out,
                "chi-square          {chi_square:.6}\nP-value             {p_value:.6}, which {verdict} at {SIGNIFICANCE}"
            )?;
            writeln!(out, "by NIST's program   {sts_p_value:.6}")?;
        }
        out.flush()
    }
}
