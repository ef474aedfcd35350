//! A plan, with the costly things that several formats share, each made once and on demand.

use std::sync::OnceLock;

use super::layers::{self, MapLayer};
use super::map::{self, Frame};
use crate::{Error, FlightPlan, Result};

pub(super) struct PlanViews<'a> {
    pub plan: &'a FlightPlan,
    pub route: MapLayer,
    pub waypoints: MapLayer,
    surroundings: OnceLock<Vec<MapLayer>>,
    frame: OnceLock<Result<Frame>>,
    drawing: OnceLock<minijinja::Value>,
}

impl<'a> PlanViews<'a> {
    pub fn of(plan: &'a FlightPlan) -> Result<Self> {
        if plan.legs.is_empty() || plan.itinerary().legs().count() != plan.legs.len() {
            return Err(Error::Usage(format!(
                "a flight plan with {} waypoints and {} legs cannot be written; make it with \
                 `plan`, `score` or `describe`",
                plan.waypoints.len(),
                plan.legs.len()
            )));
        }
        Ok(Self {
            plan,
            route: layers::route(plan),
            waypoints: layers::waypoints(plan),
            surroundings: OnceLock::new(),
            frame: OnceLock::new(),
            drawing: OnceLock::new(),
        })
    }

    /// Every layer that has something in it: the route, the waypoints, then the rest, top first.
    pub fn layers(&self) -> impl Iterator<Item = &MapLayer> {
        let surroundings = self.surroundings.get_or_init(|| layers::surroundings(self.plan));
        [&self.route, &self.waypoints].into_iter().chain(surroundings)
    }

    /// A backdrop for programs that have no map of their own. None in mid-ocean.
    pub fn land(&self) -> Result<Option<MapLayer>> {
        self.frame().map(|frame| layers::land(&frame.land, frame.credit))
    }

    pub fn frame(&self) -> Result<&Frame> {
        self.frame.get_or_init(|| Frame::around(self.plan)).as_ref().map_err(Error::clone)
    }

    pub fn drawing(&self) -> Result<minijinja::Value> {
        let frame = self.frame()?;
        Ok(self.drawing.get_or_init(|| map::drawing(frame, self.plan)).clone())
    }
}
