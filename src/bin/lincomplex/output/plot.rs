//! The spectrum as a step plot.

use super::report::Report;
use super::text;
use plotters::prelude::*;
use std::error::Error;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Okabe and Ito's colours, which colour-blind readers can tell apart. One curve each.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(140, 140, 140),
];
const SIZE: (u32, u32) = (760, 480);
const FONT: &str = "serif";

#[derive(Debug)]
pub struct Curve {
    label: String,
    caption: String,
    period: usize,
    points: Vec<(u32, u32)>,
}

impl Curve {
    pub fn new(report: &Report, name: &str) -> Option<Self> {
        let all = report.spectrum.as_ref()?;
        // Steps far below a pixel only make the file large.
        let (across, down) = (all.last()?.0 / 2000 + 1, all[0].1 / 2000 + 1);
        let mut points = all.clone();
        points
            .dedup_by_key(|&mut (k, complexity)| (k / across, complexity / down, complexity == 0));
        let tail: String = name.chars().skip(name.chars().count().saturating_sub(32)).collect();
        let name = if tail == name { tail } else { format!("...{tail}") };
        Some(Self {
            label: report.line.map_or_else(|| name.clone(), |line| format!("{name}, line {line}")),
            caption: format!(
                "GF({}), period {}",
                report.field,
                typeset(&text::period(report.period, report.form))
            ),
            period: report.period,
            points,
        })
    }
}

#[derive(Debug)]
pub struct Plot {
    path: PathBuf,
    curves: Vec<Curve>,
    left_out: u64,
}

impl Plot {
    /// Fails now, before any work, if the plot could not be written.
    pub fn new(path: &Path, inputs: &[PathBuf]) -> io::Result<Self> {
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        if inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == path)) {
            return Err(io::Error::other("it is also an input; give the plot another name"));
        } else if path.is_dir()
            || path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg"))
        {
            return Err(io::Error::other("the plot is SVG; give it a file name that ends in .svg"));
        }
        let plot = Self { path, curves: Vec::new(), left_out: 0 };
        plot.draft().map(|_| plot)
    }

    /// A new file beside the plot's, or `None` for a device or pipe, which is written directly.
    fn draft(&self) -> io::Result<Option<tempfile::NamedTempFile>> {
        let old = fs::metadata(&self.path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return Ok(None);
        }
        let folder =
            self.path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        let draft = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
        old.map_or(Ok(()), |old| draft.as_file().set_permissions(old.permissions()))?;
        Ok(Some(draft))
    }

    pub fn add(&mut self, curve: Curve) {
        if self.curves.len() < COLOURS.len() { self.curves.push(curve) } else { self.left_out += 1 }
    }

    /// Replaces the file in one step, so a failure leaves an old one whole. Returns any note.
    pub fn write(&self) -> io::Result<Option<String>> {
        if self.curves.is_empty() {
            return Ok(Some("no plot was written, as there is no spectrum to draw".into()));
        }
        let svg = self.draw().map_err(|error| io::Error::other(error.to_string()))?;
        match self.draft()? {
            None => fs::write(&self.path, svg)?,
            Some(mut draft) => {
                draft.write_all(svg.as_bytes())?;
                draft.as_file().sync_all()?;
                draft.persist(&self.path)?;
            }
        }
        Ok((self.left_out > 0).then(|| {
            format!(
                "the plot shows the first {} sequences and leaves out {}",
                COLOURS.len(),
                self.left_out
            )
        }))
    }

    fn draw(&self) -> Result<String, Box<dyn Error>> {
        let most = |value: fn(&Curve) -> u64| self.curves.iter().map(value).max().unwrap_or(0);
        let last_k = most(|curve| curve.points.last().map_or(0, |point| point.0.into()));
        let (right, top) = (last_k + last_k / 20 + 1, most(|curve| curve.period as u64));
        let shared = self.curves.iter().all(|curve| curve.caption == self.curves[0].caption);
        let caption = if shared {
            format!("Error spectrum over {}", self.curves[0].caption)
        } else {
            "Error spectra".into()
        };
        let mut svg = String::new();
        {
            let area = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
            area.fill(&WHITE)?;
            let mut chart = ChartBuilder::on(&area)
                .caption(caption, (FONT, 22))
                .margin(16)
                .margin_right(36)
                .x_label_area_size(50)
                .y_label_area_size(40 + 10 * top.to_string().len() as u32)
                .build_cartesian_2d(0..right, 0..top + top / 25 + 1)?;
            chart
                .configure_mesh()
                .x_labels(9)
                .x_label_formatter(&grouped)
                .y_label_formatter(&grouped)
                .light_line_style(TRANSPARENT)
                .bold_line_style(BLACK.mix(0.1))
                .label_style((FONT, 17))
                .axis_desc_style((FONT, 19))
                .x_desc("k, symbols changed in a period")
                .y_desc("k-error linear complexity")
                .draw()?;
            for (curve, colour) in self.curves.iter().zip(COLOURS) {
                let points = || {
                    curve
                        .points
                        .iter()
                        .map(|&(k, complexity)| (u64::from(k), u64::from(complexity)))
                };
                let ends = points().skip(1).map(|point| point.0).chain([right]);
                let steps = points()
                    .zip(ends)
                    .flat_map(|((k, complexity), end)| [(k, complexity), (end, complexity)]);
                let label = if shared {
                    curve.label.clone()
                } else {
                    format!("{} (period {})", curve.label, curve.period)
                };
                let style = colour.stroke_width(2);
                chart
                    .draw_series(LineSeries::new(steps, style))?
                    .label(label)
                    .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
                if curve.points.len() <= 60 {
                    chart.draw_series(
                        points().map(|point| Circle::new(point, 3, colour.filled())),
                    )?;
                }
            }
            if self.curves.len() > 1 {
                chart
                    .configure_series_labels()
                    .position(SeriesLabelPosition::UpperRight)
                    .label_font((FONT, 17))
                    .background_style(WHITE.mix(0.9))
                    .draw()?;
            }
            area.present()?;
        }
        Ok(svg)
    }
}

/// `2 x 5^8` with a multiplication sign and a raised exponent.
fn typeset(period: &str) -> String {
    let (base, exponent) = period.split_once('^').unwrap_or((period, ""));
    let raised =
        exponent.chars().filter_map(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize));
    base.replace('x', "×").chars().chain(raised).collect()
}

/// A number of five digits or more in groups of three.
fn grouped(number: &u64) -> String {
    let digits = number.to_string();
    let gap = |at: usize| at > 0 && digits.len() > 4 && (digits.len() - at).is_multiple_of(3);
    digits
        .char_indices()
        .flat_map(|(at, digit)| gap(at).then_some('\u{202f}').into_iter().chain([digit]))
        .collect()
}
