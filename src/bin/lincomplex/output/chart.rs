//! Drawing spectra or profiles as steps, and counts as dots.

use super::answer::Answer;
use super::report::Report;
use super::text;
use lincomplex::runtime::Counts;
use plotters::coord::types::RangedCoordu64;
use plotters::prelude::*;
use std::error::Error;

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

/// A plot as SVG, or why there is none.
pub type Drawing = Result<String, Box<dyn Error>>;
type Chart<'a> = ChartContext<'a, SVGBackend<'a>, Cartesian2d<RangedCoordu64, RangedCoordu64>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    PeriodSpectrum,
    WordSpectrum,
    Profile,
}

#[derive(Debug)]
pub struct Curve {
    label: String,
    caption: String,
    len: usize,
    kind: Kind,
    points: Vec<(u32, u32)>,
    /// The steps of a lower bound, if `points` are only an upper one.
    lower: Vec<(u32, u32)>,
    /// Where the last step ends, if the curve is not known beyond.
    end: Option<u64>,
}

impl Curve {
    pub fn new(report: &Report, name: &str) -> Option<Self> {
        let subject = &report.subject;
        let (kind, mut points, mut lower, end) = match &report.answer {
            Answer::Profile { profile, .. } => {
                (Kind::Profile, [&[(0, 0)], &profile[..]].concat(), Vec::new(), subject.length)
            }
            Answer::Spectrum(answer) => {
                let rows = answer
                    .bounds
                    .iter()
                    .filter(|bounds| !bounds.is_exact())
                    .flat_map(|bounds| bounds.rows());
                let (upper, lower) = rows
                    .map(|(k, least, most)| ((k as u32, most as u32), (k as u32, least as u32)))
                    .unzip();
                let kind = if subject.period.is_some() {
                    Kind::PeriodSpectrum
                } else {
                    Kind::WordSpectrum
                };
                (kind, answer.spectrum.clone().unwrap_or(upper), lower, answer.max_k)
            }
            _ => return None,
        };
        let last = *points.last()?;
        // Steps far below a pixel only make the file large.
        let (across, down) = (last.0 / 2000 + 1, points[0].1.max(last.1) / 2000 + 1);
        points
            .dedup_by_key(|&mut (k, complexity)| (k / across, complexity / down, complexity == 0));
        points.dedup_by_key(|point| point.1);
        lower.dedup_by_key(|point| point.1 / down);
        let tail: String = name.chars().skip(name.chars().count().saturating_sub(32)).collect();
        let name = if tail == name { tail } else { format!("...{tail}") };
        Some(Self {
            label: report.line.map_or_else(|| name.clone(), |line| format!("{name}, line {line}")),
            caption: match subject.period {
                Some(period) => format!(
                    "GF({}), period {}",
                    subject.field.order(),
                    typeset(&text::period(period, subject.form))
                ),
                None => format!("GF({}), length {}", subject.field.order(), subject.len()),
            },
            len: subject.len(),
            kind,
            end: end.filter(|_| kind == Kind::Profile || last.1 > 0).map(|end| end as u64),
            points,
            lower,
        })
    }

    /// Returns the corners of some steps, of which the last ends at `right` unless the curve ends earlier.
    fn corners(&self, points: &[(u32, u32)], right: u64) -> Vec<(u64, u64)> {
        let ends =
            points.iter().skip(1).map(|point| point.0.into()).chain([self.end.unwrap_or(right)]);
        points
            .iter()
            .zip(ends)
            .flat_map(|(&(k, complexity), end)| {
                [(k.into(), complexity.into()), (end, complexity.into())]
            })
            .collect()
    }
}

/// The curves of one plot. It shows as many as there are colours.
#[derive(Debug, Default)]
pub struct Curves {
    shown: Vec<Curve>,
    left_out: u64,
}

impl Curves {
    pub fn add(&mut self, curve: Curve) {
        if self.shown.len() < COLOURS.len() { self.shown.push(curve) } else { self.left_out += 1 }
    }

    pub fn note(&self) -> Option<String> {
        match (self.shown.len(), self.left_out) {
            (0, _) => Some("no plot was written, as there is nothing to draw".into()),
            (_, 0) => None,
            (shown, left_out) => Some(format!(
                "the plot shows the first {shown} sequences and leaves out {left_out}"
            )),
        }
    }

    pub fn draw(&self) -> Option<Drawing> {
        (!self.shown.is_empty()).then(|| steps(&self.shown))
    }
}

fn steps(curves: &[Curve]) -> Drawing {
    let most = |value: fn(&Curve) -> u64| curves.iter().map(value).max().unwrap_or(0);
    let last_k =
        most(|curve| curve.end.unwrap_or(curve.points.last().map_or(0, |point| point.0.into())));
    let (kind, right) = (curves[0].kind, last_k + last_k / 20 + 1);
    let top = most(|curve| match curve.kind {
        Kind::PeriodSpectrum => curve.len as u64,
        _ => curve
            .points
            .iter()
            .map(|point| point.1.into())
            .fold(curve.len.div_ceil(2) as u64, u64::max),
    });
    let [one, several, across, up, size] = match kind {
        Kind::PeriodSpectrum => [
            "Error spectrum",
            "Error spectra",
            "k, symbols changed in a period",
            "k-error linear complexity",
            "period",
        ],
        Kind::WordSpectrum => [
            "Error spectrum",
            "Error spectra",
            "k, symbols changed",
            "k-error linear complexity",
            "length",
        ],
        Kind::Profile => [
            "Linear complexity profile",
            "Linear complexity profiles",
            "n, symbols read",
            "linear complexity",
            "length",
        ],
    };
    let shared = curves.iter().all(|curve| curve.caption == curves[0].caption);
    let caption = if shared { format!("{one} over {}", curves[0].caption) } else { several.into() };
    frame(&caption, [across, up], [right, top + top / 25 + 1], &grouped, |chart| {
        for (curve, colour) in
            curves.iter().zip(COLOURS).filter(|(curve, _)| !curve.lower.is_empty())
        {
            let lower = curve.corners(&curve.lower, right).into_iter().rev();
            let outline: Vec<(u64, u64)> =
                curve.corners(&curve.points, right).into_iter().chain(lower).collect();
            chart.draw_series([Polygon::new(outline, colour.mix(0.2))])?;
        }
        let mut line = |corners: Vec<(u64, u64)>, label: String, style: ShapeStyle| {
            let series = chart.draw_series(LineSeries::new(corners, style))?;
            series
                .label(label)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
            Ok::<(), Box<dyn Error>>(())
        };
        if kind == Kind::Profile {
            line(
                vec![(0, 0), (last_k.next_multiple_of(2), last_k.div_ceil(2))],
                "n/2".into(),
                BLACK.mix(0.5).into(),
            )?;
        }
        let mut dots = Vec::new();
        for (curve, colour) in curves.iter().zip(COLOURS) {
            let points = || {
                curve.points.iter().map(|&(k, complexity)| (u64::from(k), u64::from(complexity)))
            };
            let label = if shared {
                curve.label.clone()
            } else {
                format!("{} ({size} {})", curve.label, curve.len)
            };
            line(curve.corners(&curve.points, right), label, colour.stroke_width(2))?;
            if curve.points.len() <= 60 {
                dots.extend(points().map(|point| Circle::new(point, 3, colour.filled())));
            }
        }
        chart.draw_series(dots)?;
        if curves.len() > 1 || kind == Kind::Profile {
            chart
                .configure_series_labels()
                .position(if kind == Kind::Profile {
                    SeriesLabelPosition::UpperLeft
                } else {
                    SeriesLabelPosition::UpperRight
                })
                .label_font((FONT, 17))
                .background_style(WHITE.mix(0.9))
                .draw()?;
        }
        Ok(())
    })
}

/// Draws how many periods have each complexity, on a logarithmic scale.
pub fn counts(caption: &str, counts: &Counts) -> Drawing {
    /// The height is in so many parts of a bit.
    const PARTS: u64 = 1000;
    let height = |count: &lincomplex::runtime::BigUint| {
        let shift = count.bits().saturating_sub(u64::BITS.into());
        PARTS * shift
            + ((count >> shift).iter_u64_digits().sum::<u64>() as f64)
                .log2()
                .mul_add(PARTS as f64, 0.5) as u64
    };
    let points: Vec<(u64, u64)> = counts
        .rows()
        .iter()
        .map(|(complexity, count)| (*complexity as u64, height(count)))
        .collect();
    let (right, top) =
        points.iter().fold((0, 0), |most, point| (point.0.max(most.0), point.1.max(most.1)));
    let label = |height: &u64| {
        if height.is_multiple_of(PARTS) {
            typeset(&format!("2^{}", height / PARTS))
        } else {
            String::new()
        }
    };
    let radius = if points.len() <= 130 { 3 } else { 1 };
    frame(
        caption,
        ["k-error linear complexity", "periods"],
        [right + right / 20 + 1, top + top / 25 + PARTS],
        &label,
        |chart| {
            chart.draw_series(
                points.iter().map(|&point| Circle::new(point, radius, COLOURS[0].filled())),
            )?;
            Ok(())
        },
    )
}

/// Draws the axes up to these ends, and lets `content` fill them.
fn frame(
    caption: &str,
    [across, up]: [&str; 2],
    [right, top]: [u64; 2],
    label: &dyn Fn(&u64) -> String,
    content: impl FnOnce(&mut Chart<'_>) -> Result<(), Box<dyn Error>>,
) -> Drawing {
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
            .build_cartesian_2d(0..right, 0..top)?;
        chart
            .configure_mesh()
            .x_labels(9)
            .x_label_formatter(&grouped)
            .y_label_formatter(label)
            .light_line_style(TRANSPARENT)
            .bold_line_style(BLACK.mix(0.1))
            .label_style((FONT, 17))
            .axis_desc_style((FONT, 19))
            .x_desc(across)
            .y_desc(up)
            .draw()?;
        content(&mut chart)?;
        area.present()?;
    }
    Ok(svg)
}

/// Typesets a period such as `2 x 5^8` with a multiplication sign and a raised exponent.
fn typeset(period: &str) -> String {
    let (base, exponent) = period.split_once('^').unwrap_or((period, ""));
    let raised =
        exponent.chars().filter_map(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize));
    base.replace('x', "×").chars().chain(raised).collect()
}

/// Writes a number of five digits or more in groups of three.
fn grouped(number: &u64) -> String {
    let digits = number.to_string();
    let gap = |at: usize| at > 0 && digits.len() > 4 && (digits.len() - at).is_multiple_of(3);
    digits
        .char_indices()
        .flat_map(|(at, digit)| gap(at).then_some('\u{202f}').into_iter().chain([digit]))
        .collect()
}
