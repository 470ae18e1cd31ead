//! Files that are known by their first bytes.

/// The start of a file, what it is, and how to get at its symbols.
const SIGNATURES: [(&[u8], &str, &str); 17] = [
    (b"PK\x03\x04", "a workbook or zip archive, as .npz is too", "save it as CSV, or unzip it"),
    (b"\xd0\xcf\x11\xe0", "a workbook", "save it as CSV"),
    (b"%PDF", "a PDF", "copy the digits into a text file"),
    (b"{\\rtf", "rich text", "save it as plain text"),
    (b"MATLAB 5.0 MAT", "a MATLAB file", "save it with writematrix"),
    (b"MATLAB 7.3 MAT", "a MATLAB file", "save it with writematrix"),
    (b"\x89HDF", "an HDF5 file", "export the data as text"),
    (b"PAR1", "a Parquet file", "save it as CSV"),
    (b"\x80\x04\x95", "a Python pickle", "save it with numpy.save, or as text"),
    (b"\x80\x05\x95", "a Python pickle", "save it with numpy.save, or as text"),
    (b"\x89PNG", "a picture", "export the symbols as text"),
    (b"\x1f\x8b\x08", "compressed", "pipe it through gunzip"),
    (b"BZh91AY", "compressed", "pipe it through bunzip2"),
    (b"\xfd7zXZ", "compressed", "pipe it through unxz"),
    (b"\x28\xb5\x2f\xfd", "compressed", "pipe it through unzstd"),
    (b"\xff\xfe\0\0", "UTF-32", "save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32", "save it as UTF-8"),
];

/// Returns what the file is, and the way out.
pub fn of(head: &[u8]) -> Option<(&'static str, &'static str)> {
    SIGNATURES.iter().find(|known| head.starts_with(known.0)).map(|&(_, what, how)| (what, how))
}
