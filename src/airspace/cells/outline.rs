//! The edge of a set of cells, as rings.

use geo::{Coord, LineString, MapCoords, Simplify};
use rustc_hash::FxHashMap;

use super::set::{CellSet, difference};

/// A column and a row.
type Vertex = (i32, i32);

impl CellSet {
    /// In degrees, with the cells on the left. None strays by more than `tolerance`, in cells.
    pub(crate) fn outlines(&self, tolerance: f64) -> Vec<LineString> {
        let edges = self.edges();
        let mut onward: FxHashMap<Vertex, [Option<Vertex>; 2]> = FxHashMap::default();
        for &(from, to) in &edges {
            // Two leave a vertex only where cells touch by their corners.
            let ways = onward.entry(from).or_default();
            ways[usize::from(ways[0].is_some())] = Some(to);
        }
        let mut rings = Vec::new();
        for &(first, _) in &edges {
            let (mut ring, mut at) = (vec![first], first);
            while let Some(next) =
                onward.get_mut(&at).and_then(|ways| ways.iter_mut().find_map(Option::take))
            {
                if matches!(ring[..], [.., a, b] if a.0 == b.0 && b.0 == next.0) {
                    ring.pop();
                }
                ring.push(next);
                at = next;
            }
            rings.extend((ring.len() > 1).then_some(ring));
        }
        let in_degrees = |at: Coord| at / f64::from(self.per_degree) - Coord { x: 180.0, y: 90.0 };
        let drawn = |ring: Vec<Vertex>| {
            let line: LineString =
                ring.into_iter().map(|(x, y)| (f64::from(x), f64::from(y))).collect();
            line.simplify(tolerance).map_coords(in_degrees)
        };
        rings.into_iter().map(drawn).collect()
    }

    fn edges(&self) -> Vec<(Vertex, Vertex)> {
        let mut edges = Vec::new();
        for row in self.rows().start..=self.rows().end {
            let (below, own) = (self.row(row - 1), self.row(row));
            edges.extend(
                difference(own, below).into_iter().map(|run| ((run.start, row), (run.end, row))),
            );
            edges.extend(
                difference(below, own).into_iter().map(|run| ((run.end, row), (run.start, row))),
            );
            for run in own {
                edges.push(((run.end, row), (run.end, row + 1)));
                edges.push(((run.start, row + 1), (run.start, row)));
            }
        }
        edges
    }
}
