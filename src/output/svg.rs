//! The map alone in a file, under its figures.

use minijinja::{Value, context};

use super::templates;
use super::text::{headline, shortened};
use super::views::PlanViews;
use crate::failure::Fallible;

pub(super) fn render(views: &PlanViews) -> Fallible<Vec<u8>> {
    let plan = views.plan;
    let figures =
        headline(plan, views.flights).into_iter().map(|(figure, what)| format!("{figure} {what}"));
    let page = context! {
        map => views.drawing()?,
        title => shortened(&plan.name, 40),
        figures => figures.collect::<Value>(),
        violations => plan.violations.len(),
        hazards => plan.warning_details().into_iter().filter(|it| it.code().bears_on_safety()).count(),
    };
    templates::render("map.xml", page)
}
