//! The habits' coefficients, and their file.

use std::collections::BTreeMap;
use std::error::Error;

use seasweep::fitting::{Case, HABITS, TRAITS};

/// What one trait adds to one habit's level.
#[derive(Clone)]
pub struct Term {
    pub habit: usize,
    pub of_trait: usize,
    pub value: f64,
}

/// In the order of the habits. A trait that has no term adds nothing, and is not fitted.
#[derive(Clone)]
pub struct Coefficients(pub Vec<Term>);

impl Coefficients {
    pub fn parse(text: &str) -> Result<Self, Box<dyn Error>> {
        let table: BTreeMap<String, BTreeMap<String, f64>> = toml::from_str(text)?;
        let mut terms = Vec::new();
        for (habit, &name) in HABITS.iter().enumerate() {
            for (name, &value) in table.get(name).ok_or(format!("the habits lack {name}"))? {
                let of_trait = TRAITS.iter().position(|each| each == name);
                terms.push(Term {
                    habit,
                    of_trait: of_trait.ok_or(format!("{name} is no trait"))?,
                    value,
                });
            }
        }
        terms.sort_by_key(|term| (term.habit, term.of_trait));
        Ok(Self(terms))
    }

    /// Of fits from one start. It has less of their noise than any of them.
    pub fn mean(fits: &[Self]) -> Self {
        let mean = |(index, term): (usize, &Term)| {
            let total: f64 = fits.iter().map(|fit| fit.0[index].value).sum();
            Term { value: total / fits.len() as f64, ..*term }
        };
        Self(fits[0].0.iter().enumerate().map(mean).collect())
    }

    pub fn levels(&self, case: &Case) -> Vec<f64> {
        let mut levels = vec![0.0; HABITS.len()];
        for term in &self.0 {
            levels[term.habit] += term.value * case.traits()[term.of_trait];
        }
        levels
    }

    pub fn to_toml(&self) -> String {
        let line = |terms: &[Term]| {
            let written = |term: &Term| format!("{} = {:.2}", TRAITS[term.of_trait], term.value);
            let written: Vec<String> = terms.iter().map(written).collect();
            format!("{} = {{ {} }}\n", HABITS[terms[0].habit], written.join(", "))
        };
        let lines: String = self.0.chunk_by(|a, b| a.habit == b.habit).map(line).collect();
        format!(
            "# Written by examples/fit. For each habit, what a ship's traits add to its level.\n{lines}"
        )
    }
}
