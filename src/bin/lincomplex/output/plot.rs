//! Writing a plot to its file, without ever replacing an input or leaving half a file.

use super::chart::Drawing;
use crate::console::name;
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

#[derive(Debug)]
pub struct PlotFile {
    path: PathBuf,
}

/// Links that are followed before a loop is assumed.
const MOST_LINKS: usize = 40;
/// Bytes within which an SVG file has its first element.
const HEAD: u64 = 4096;

/// Returns the file that a path leads to, even if that does not exist yet.
fn follow(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if path.exists() {
            // A pipe has no path of its own.
            return Ok(fs::canonicalize(&path).unwrap_or(path));
        }
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    Err(io::Error::other("its links go round in a circle; give the plot another name"))
}

/// Tells whether a file is empty, or has `svg` as its first element.
fn is_replaceable(path: &Path) -> io::Result<bool> {
    let mut head = Vec::new();
    fs::File::open(path)?.take(HEAD).read_to_end(&mut head)?;
    let text = String::from_utf8_lossy(&head);
    let mut parts = text.trim_start_matches('\u{feff}').trim_start().split('<');
    let is_markup = parts.next() == Some("");
    Ok(head.is_empty()
        || is_markup
            && parts
                .find(|tag| !tag.starts_with(['?', '!']))
                .is_some_and(|tag| tag.starts_with("svg")))
}

fn cannot_write(path: &Path, error: &io::Error) -> String {
    format!("cannot write the plot {}: {error}", name(path))
}

impl PlotFile {
    /// Fails now, before any work, if the plot could not be written.
    pub fn new<'a>(given: &Path, inputs: impl Iterator<Item = &'a Path>) -> Result<Self, String> {
        Self::checked(given, inputs).map_err(|error| cannot_write(given, &error))
    }

    fn checked<'a>(given: &Path, mut inputs: impl Iterator<Item = &'a Path>) -> io::Result<Self> {
        let path = follow(given)?;
        let is_plot = |input: &Path| {
            let input = if input == Path::new("-") { Path::new("/dev/stdin") } else { input };
            path.is_file() && fs::canonicalize(input).is_ok_and(|input| input == path)
        };
        let is_other = |path: &Path| {
            path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg"))
        };
        if inputs.any(is_plot) {
            return Err(io::Error::other("it is also an input; give the plot another name"));
        } else if path.is_dir()
            || is_other(&path) && given.extension().is_none_or(|_| is_other(given))
        {
            return Err(io::Error::other("the plot is SVG; give it a file name that ends in .svg"));
        }
        let plot = Self { path };
        plot.draft().map(|_| plot)
    }

    /// Returns a new file beside the plot's, or `None` for a device or pipe, which is written
    /// directly.
    fn draft(&self) -> io::Result<Option<tempfile::NamedTempFile>> {
        let old = fs::metadata(&self.path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return Ok(None);
        } else if old.is_some() && !is_replaceable(&self.path)? {
            return Err(io::Error::other(
                "that file exists and is not an SVG; after --plot, name the plot first and then the inputs",
            ));
        }
        let folder =
            self.path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        let draft = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
        old.map_or(Ok(()), |old| draft.as_file().set_permissions(old.permissions()))?;
        Ok(Some(draft))
    }

    /// Replaces the file in one step, so a failure leaves an old one whole.
    pub fn write(&self, svg: Drawing) -> Result<(), String> {
        let write = |svg: String| match self.draft()? {
            None => fs::write(&self.path, svg),
            Some(mut draft) => {
                draft.write_all(svg.as_bytes())?;
                draft.as_file().sync_all()?;
                Ok(draft.persist(&self.path).map(drop)?)
            }
        };
        svg.map_err(|error| io::Error::other(error.to_string()))
            .and_then(write)
            .map_err(|error| cannot_write(&self.path, &error))
    }
}
