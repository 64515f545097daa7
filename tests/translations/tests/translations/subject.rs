//! Runs one route of a family on numbers.

use translations::families::{self, Ends, Family, Number};
use translations::{GENERATED, Generated, Translation};

use crate::bytes::{decode, encode};
use crate::oracle::{Direction, Route};

/// The field's elements in each nested message. Without nesting there is one row.
pub type Rows = Vec<Vec<Number>>;

/// One route of a family.
pub struct Subject {
    pub name: String,
    pub route: Route,
    /// Those about any route of the family.
    pub warnings: &'static [&'static str],
    whole: Option<Translation>,
    steps: Vec<Steps>,
}

/// One step of the route, and its way back.
struct Steps {
    forth: Option<Translation>,
    back: Option<Translation>,
}

/// What the generated code made of a message.
pub struct Observed {
    pub rows: Rows,
    pub strict: Rows,
    pub is_refused: bool,
    /// The message in each version when it goes step by step, from the source on.
    pub forth: Vec<Rows>,
    /// Likewise from the target back to the source.
    pub back: Vec<Rows>,
}

/// The routes of each family.
pub fn all() -> impl Iterator<Item = Vec<Subject>> {
    families::all().into_iter().zip(GENERATED).map(|(family, generated)| {
        family.routes().into_iter().map(|ends| Subject::new(&family, generated, ends)).collect()
    })
}

impl Subject {
    fn new(family: &Family, generated: &Generated, ends: Ends) -> Self {
        let routes = family.routes();
        let find = |ends| generated.routes[routes.iter().position(|own| *own == ends).unwrap()];
        let steps: Vec<_> = match ends.from < ends.to {
            true => (ends.from..ends.to).map(|from| Ends { from, to: from + 1 }).collect(),
            false => (ends.to..ends.from).rev().map(|to| Ends { from: to + 1, to }).collect(),
        };
        let both_ways = |&Ends { from, to }: &Ends| Steps {
            forth: find(Ends { from, to }),
            back: find(Ends { from: to, to: from }),
        };
        Self {
            name: family.name.clone(),
            route: Route {
                steps: steps.iter().map(|&ends| Direction::new(family, ends)).collect(),
            },
            warnings: generated.warnings,
            whole: find(ends),
            steps: steps.iter().map(both_ways).collect(),
        }
    }

    pub fn is_left_out(&self) -> bool {
        self.whole.is_none()
    }

    pub fn run(&self, rows: &Rows) -> Observed {
        let (source, target) = (&self.route.source().version, &self.route.target().version);
        let outcome = self.whole.expect("the route is left out")(&encode(rows, source));
        if let Some(accepted) = &outcome.accepted {
            assert_eq!(*accepted, outcome.translated, "{}: the two methods differ", self.name);
        }
        let steps = || self.steps.iter().zip(&self.route.steps);
        let mut forth = vec![rows.clone()];
        for (steps, Direction { from, to, .. }) in steps() {
            let bytes = encode(forth.last().unwrap(), &from.version);
            forth.push(decode(&steps.forth.unwrap()(&bytes).translated, &to.version));
        }
        let mut back = vec![forth.last().unwrap().clone()];
        for (steps, Direction { from, to, .. }) in steps().rev() {
            let bytes = encode(back.last().unwrap(), &to.version);
            back.push(decode(&steps.back.unwrap()(&bytes).translated, &from.version));
        }
        let [rows, strict] = [outcome.translated, outcome.strict].map(|own| decode(&own, target));
        Observed { rows, strict, is_refused: outcome.accepted.is_none(), forth, back }
    }
}
