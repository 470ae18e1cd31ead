//! The k-error complexity by full 32-bit tables and plain loops, for periods too long to search.

use crate::inputs::{self, add_times, characteristic};

type Tables = Vec<Vec<u32>>;

fn floor(tables: &Tables) -> usize {
    tables.iter().map(|table| *table.iter().min().unwrap() as usize).sum()
}

/// A list of (left value, right value, merged value) for one coordinate.
type Rule = [[usize; 3]];

/// Merges p columns, whose tables have rows of q entries.
fn fold(tables: &Tables, p: usize, q: usize, rows: &Rule, entries: &Rule) -> Tables {
    let l = tables.len() / p;
    let merge = |a: Vec<u32>, b: &Vec<u32>| {
        let mut merged = vec![u32::MAX; a.len()];
        for &[x, y, z] in rows {
            let (a, b, merged) = (&a[x * q..][..q], &b[y * q..][..q], &mut merged[z * q..][..q]);
            entries.iter().for_each(|&[x, y, z]| merged[z] = merged[z].min(a[x] + b[y]));
        }
        merged
    };
    (0..l).map(|i| (1..p).map(|j| &tables[i + j * l]).fold(tables[i].clone(), merge)).collect()
}

fn line_rule(q: usize, summed: bool) -> Vec<[usize; 3]> {
    let all = (0..q * q).map(|i| (i / q, i % q)).filter(|&(x, y)| summed || x == y);
    all.map(|(x, y)| {
        [x, y, if summed { add_times(q as u32, x as u32, y as u32, 1) as usize } else { x }]
    })
    .collect()
}

fn twice(tables: &Tables, p: usize, q: usize, k: usize) -> usize {
    if let [table] = &tables[..] {
        let within = (0..q * q).filter(|&entry| table[entry] as usize <= k);
        return within
            .map(|entry| match (entry / q != 0, entry % q != 0) {
                (true, _) if q.is_multiple_of(2) => 2,
                (u, v) => usize::from(u) + usize::from(v),
            })
            .min()
            .unwrap();
    }
    let follow = |u_summed, v_summed| {
        let child = fold(tables, p, q, &line_rule(q, u_summed), &line_rule(q, v_summed));
        let adds = (usize::from(u_summed) + usize::from(v_summed)) * (p - 1) * child.len();
        (floor(&child) <= k).then(|| adds + twice(&child, p, q, k))
    };
    let mirrored = || if q.is_multiple_of(2) { None } else { follow(true, false) };
    let one_summed = || [follow(false, true), mirrored()].into_iter().flatten().min();
    follow(false, false).or_else(one_summed).or_else(|| follow(true, true)).unwrap()
}

/// Each polynomial of at most this degree, as its values and its leading coefficient.
fn polynomials(p: usize, q: u32, degree: u32) -> Vec<(Vec<u32>, u32)> {
    let value = |code: u32, j: u32| {
        (0..=degree).rev().fold(0, |sum, r| add_times(q, code / q.pow(r) % q, sum, j))
    };
    (0..q.pow(degree + 1))
        .map(|code| ((0..p as u32).map(|j| value(code, j)).collect(), code / q.pow(degree)))
        .collect()
}

fn single(tables: &Tables, p: usize, q: usize, k: usize) -> usize {
    if let [table] = &tables[..] {
        return usize::from(table[0] as usize > k);
    }
    let l = tables.len() / p;
    let degrees = if q.is_multiple_of(p) { 0..p - 1 } else { 0..1 };
    for degree in degrees {
        let mut child = vec![vec![u32::MAX; q]; l];
        for (values, leading) in polynomials(p, q as u32, degree as u32) {
            for (i, table) in child.iter_mut().enumerate() {
                let cost = (0..p).map(|j| tables[i + j * l][values[j] as usize]).sum();
                table[leading as usize] = table[leading as usize].min(cost);
            }
        }
        if floor(&child) <= k {
            return degree * l + single(&child, p, q, k);
        }
    }
    (p - 1) * l + single(&fold(tables, p, q, &[[0; 3]], &line_rule(q, true)), p, q, k)
}

pub fn k_error_complexity(field: u32, symbols: &[u32], k: usize) -> usize {
    let (q, period) = (field as usize, symbols.len());
    let least_factor = |n: usize| if n == 1 { 3 } else { inputs::least_factor(n as u32) as usize };
    if period % 2 == 1 || q % 2 == 0 && period.is_power_of_two() {
        let tables = symbols
            .iter()
            .map(|&symbol| (0..field).map(|x| u32::from(x != symbol)).collect())
            .collect();
        return single(&tables, least_factor(period), q, k);
    }
    let half = period / 2;
    let table = |i: usize| {
        let mut table = vec![0; q * q];
        for (a, b) in (0..q * q).map(|entry| (entry / q, entry % q)) {
            let (e, o) =
                if i.is_multiple_of(2) { (a as u32, b as u32) } else { (b as u32, a as u32) };
            let v = if q % 2 == 0 { o } else { add_times(field, e, o, characteristic(field) - 1) };
            table[(add_times(field, e, o, 1) * field + v) as usize] =
                u32::from(a as u32 != symbols[i]) + u32::from(b as u32 != symbols[i + half]);
        }
        table
    };
    twice(&(0..half).map(table).collect(), least_factor(half), q, k)
}
