//! The records of one input, in batches of bounded size.

use crate::input::{Options, Reader, Record};
use crate::pipeline::files::open;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, mpsc};

const RECORDS: usize = 4096;
const SYMBOLS: usize = 1 << 20;

struct Counted<R>(R, Arc<AtomicU64>);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&count| _ = self.1.fetch_add(count as u64, Relaxed))
    }
}

struct Ahead {
    fresh: mpsc::Receiver<Vec<Record>>,
    spent: mpsc::Sender<Vec<Record>>,
}

pub struct Batches {
    reader: Arc<Mutex<Reader>>,
    /// Batches that another thread reads ahead.
    ahead: Option<Ahead>,
    read: Arc<AtomicU64>,
    size: Option<u64>,
}

impl Batches {
    pub fn open(path: &Path, options: Options, read_ahead: bool) -> io::Result<Self> {
        let (input, size) = open(path)?;
        let read = Arc::default();
        let reader =
            Arc::new(Mutex::new(Reader::new(Box::new(Counted(input, Arc::clone(&read))), options)));
        let ahead = read_ahead.then(|| spawn(Arc::clone(&reader))).flatten();
        Ok(Self { reader, ahead, read, size })
    }

    /// Lets the thread that allocated a batch free it: from another, each record takes a lock.
    pub fn recycle(&self, batch: Vec<Record>) {
        if let Some(ahead) = &self.ahead {
            let _ = ahead.spent.send(batch);
        }
    }

    /// Returns the bytes read and the bytes in all, for a file.
    pub fn share(&self) -> Option<(u64, u64)> {
        self.size.map(|size| (self.read.load(Relaxed), size))
    }
}

/// Starts a thread that reads ahead. Returns `None` if the system gives no thread.
fn spawn(reader: Arc<Mutex<Reader>>) -> Option<Ahead> {
    let (sender, fresh) = mpsc::sync_channel(1);
    let (spent, returned) = mpsc::channel();
    let work = move || {
        while batch(&reader).is_some_and(|batch| sender.send(batch).is_ok()) {
            returned.try_iter().for_each(drop);
        }
    };
    std::thread::Builder::new().spawn(work).ok().map(|_| Ahead { fresh, spent })
}

/// Reads the next batch. A batch also ends where the input pauses, so that answers keep up with a
/// slow writer.
fn batch(reader: &Mutex<Reader>) -> Option<Vec<Record>> {
    let mut reader = reader.lock().ok()?;
    let mut batch = Vec::new();
    let mut symbols = 0;
    while let Some(record) = reader.next() {
        symbols += record.symbols.as_ref().map_or(0, Vec::len);
        batch.push(record);
        if batch.len() == RECORDS || symbols >= SYMBOLS || reader.may_wait() {
            break;
        }
    }
    Some(batch).filter(|batch| !batch.is_empty())
}

impl Iterator for Batches {
    type Item = Vec<Record>;

    fn next(&mut self) -> Option<Vec<Record>> {
        self.ahead.as_ref().map_or_else(|| batch(&self.reader), |ahead| ahead.fresh.recv().ok())
    }
}
