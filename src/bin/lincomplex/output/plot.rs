//! The file of a plot.

use super::chart::{self, COLOURS, Curve};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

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
            return Ok(Some("no plot was written, as there is nothing to draw".into()));
        }
        let svg = chart::draw(&self.curves).map_err(|error| io::Error::other(error.to_string()))?;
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
}
