//! What the forecast learns from earlier days, on generated traffic whose law is known.

use geo::{Coord, MultiPolygon, Polygon};
use jiff::Timestamp;

use crate::forecast::{FlightClock, Forecaster, Trajectory};
use crate::geodesy::Shore;
use crate::geodesy::nearby::{step_between, stepped};
use crate::model::segment::{distance, length, lerp};
use crate::tracks::{PackedReport, TrackBuilder};
use crate::{Distance, Movement, Position, Ship};

const DAY: i64 = 1440;
/// 12 knots.
const KM_A_MINUTE: f64 = 0.3704;

/// Km east and north in the open South Atlantic.
fn at(km: impl Into<Coord>) -> Position {
    stepped(Position::wrapped(-30.0, -20.0), km.into())
}

/// After the departure.
fn minute(minutes: i64) -> Timestamp {
    Timestamp::from_second(1_780_315_200 + 60 * minutes).unwrap()
}

/// The place of a ship that leaves the first corner at minute 0, and stays at the last.
fn along(corners: &[(f64, f64)], minutes: i64) -> Coord {
    let mut km = (minutes as f64 * KM_A_MINUTE).max(0.0);
    for &[from, to] in corners.array_windows() {
        let leg_km = distance(from.into(), to.into());
        if km < leg_km {
            return lerp(from.into(), to.into(), km / leg_km);
        }
        km -= leg_km;
    }
    corners[corners.len() - 1].into()
}

/// A passenger ship that reports every five of these minutes.
fn ship(id: &str, minutes: impl Iterator<Item = i64>, place: impl Fn(i64) -> Coord) -> Ship {
    let (mut ship, mut track) =
        (Ship::new(at((0.0, 0.0)), Distance::from_km(0.2)), TrackBuilder::default());
    for now in minutes.filter(|now| now % 5 == 0) {
        let step = place(now) - place(now - 1);
        (ship.position, ship.time) = (at(place(now)), Some(minute(now)));
        ship.sog_knots = Some(length(step) * 60.0 / 1.852);
        ship.cog_deg = Some(step.x.atan2(step.y).to_degrees().rem_euclid(360.0));
        track.add(
            PackedReport::new(minute(now), ship.position, ship.sog_knots, ship.cog_deg).unwrap(),
        );
    }
    (ship.id, ship.ais_type, ship.is_report) = (Some(id.into()), Some(60), true);
    ship.track.0 = track.finish().0;
    ship
}

/// One that on each of ten earlier days left at this minute, and was heard for six hours.
fn daily(id: &str, leaves: i64, way: &[(f64, f64)]) -> Ship {
    let minutes = (-10..0).flat_map(|day| day * DAY + leaves..day * DAY + leaves + 360);
    ship(id, minutes, |now| along(way, (now - leaves).rem_euclid(DAY)))
}

/// One that left an hour before the departure.
fn under_way(id: &str, way: &[(f64, f64)]) -> Ship {
    ship(id, -60..=0, |now| along(way, now + 60))
}

/// Of the first of today's ships.
fn futures(
    today: &[Ship],
    history: &[Ship],
    shore: &Shore,
    offshore_km: Option<f64>,
) -> Vec<Trajectory> {
    let (clock, work) = (FlightClock { depart: minute(0) }, ([0.0, 6.0], 1));
    Forecaster::new(today, history, clock, (Movement::Likely, 0.1), shore, work)
        .trajectories(&today[0], offshore_km)
}

/// The chance that it is within 10 km of a place, three hours after the departure.
fn chance_near(futures: &[Trajectory], place: Coord) -> f64 {
    let is_near =
        |future: &&Trajectory| length(step_between(at(place), future.position(3.0))) < 10.0;
    futures.iter().filter(is_near).map(|future| future.share).sum()
}

fn chance_at_sea(today: &Ship, history: &[Ship], place: Coord) -> f64 {
    chance_near(&futures(std::slice::from_ref(today), history, &Shore::BuiltIn, None), place)
}

fn points(futures: &[Trajectory]) -> Vec<(f64, [f64; 3])> {
    futures.iter().map(|future| (future.share, future.point(4.0))).collect()
}

const NORTH: [(f64, f64); 3] = [(-40.0, 0.0), (0.0, 0.0), (30.0, 100.0)];
const SOUTH: [(f64, f64); 3] = [(-40.0, 0.0), (0.0, 0.0), (30.0, -100.0)];

#[test]
fn a_ship_turns_where_those_of_earlier_days_turned() {
    let history = ["A", "B", "C"].map(|id| daily(id, -60, &NORTH));
    let (new, truth) = (under_way("NEW", &NORTH), along(&NORTH, 240));
    let [without, with] = [&[][..], &history].map(|history| chance_at_sea(&new, history, truth));
    assert!(without < 0.1 && with > 0.6, "{without} and {with}");
}

#[test]
fn a_ferry_takes_its_own_branch_of_a_fork() {
    let history = [daily("NORTH", -60, &NORTH), daily("SOUTH", -60, &SOUTH)];
    for (id, own, other) in [("NORTH", NORTH, SOUTH), ("SOUTH", SOUTH, NORTH)] {
        let ferry = under_way(id, &own);
        let [own, other] =
            [own, other].map(|way| chance_at_sea(&ferry, &history, along(&way, 240)));
        assert!(own > 0.55 && own > 2.5 * other, "{id}: {own} and {other}");
    }
}

#[test]
fn a_ship_at_anchor_leaves_at_its_usual_hour_and_one_that_never_left_stays() {
    let (berth, way) = (Coord::zero(), [(0.0, 0.0), (60.0, 0.0), (0.0, 0.0)]);
    let today = ship("FERRY", -300..=0, |_| berth);
    let [soon, tonight] = [60, 600].map(|leaves| {
        let place = |now: i64| along(&way, (now - leaves).rem_euclid(DAY));
        chance_at_sea(&today, &[ship("FERRY", -20 * DAY..-300, place)], berth)
    });
    assert!(soon < 0.5 && tonight > 0.85, "{soon} and {tonight}");

    let [never, unknown] = [&[ship("FERRY", -20 * DAY..-300, |_| berth)][..], &[]].map(|history| {
        let all = futures(std::slice::from_ref(&today), history, &Shore::BuiltIn, None);
        all.iter().filter(|future| !future.moves()).map(|future| future.share).sum::<f64>()
    });
    assert!(never > 0.85 && never > unknown + 0.1, "{never} and {unknown}");
}

#[test]
fn futures_follow_a_channel_that_the_shore_fills_in_but_do_not_count_there() {
    let corners = [(-5.0, -200.0), (200.0, -200.0), (200.0, 200.0), (-5.0, 200.0), (-5.0, -200.0)];
    let ring = corners.map(at).to_vec();
    let land = Polygon::new(ring.iter().map(|corner| corner.to_geo()).collect(), Vec::new());
    let shore = Shore::given([&MultiPolygon(vec![land])].into_iter(), [ring].into_iter());
    let fjord = [(-40.0, 0.0), (5.0, 0.0), (12.0, 12.0), (25.0, 5.0), (40.0, 30.0), (90.0, 30.0)];
    let history = ["A", "B", "C"].map(|id| daily(id, -60, &fjord));
    let (today, truth) = ([under_way("NEW", &fjord)], along(&fjord, 240));

    assert_eq!(chance_near(&futures(&today, &[], &shore, None), truth), 0.0);
    let learned = futures(&today, &history, &shore, None);
    assert!(chance_near(&learned, truth) > 0.6, "{}", chance_near(&learned, truth));
    let channel: Vec<Position> = (0..400).map(|minutes| at(along(&fjord, minutes))).collect();
    for place in learned.iter().map(|future| future.position(3.0)) {
        let is_in_channel = channel.iter().any(|&near| length(step_between(near, place)) < 1.5);
        assert!(is_in_channel || !shore.is_land(place), "{place}");
    }
    let offshore = futures(&today, &history, &shore, Some(3.7));
    assert!(offshore.iter().all(|each| !each.is_at_sea(3.0) || !shore.is_land(each.position(3.0))));

    // Reports an hour apart do not show that there is water between them.
    let hourly = [ship("A", (-DAY..360 - DAY).step_by(60), |now| along(&fjord, now + DAY))];
    let unshown = futures(&today, &hourly, &shore, None);
    assert!(unshown.iter().all(|future| !shore.is_land(future.position(3.0))));
}

#[test]
fn hours_that_are_in_both_the_history_and_the_reports_count_once() {
    let ahead = |minutes| ship("AHEAD", minutes, |now| along(&NORTH, now + 400));
    let today = [under_way("NEW", &NORTH), ahead(-400..1)];
    let with = |history: &[Ship]| points(&futures(&today, history, &Shore::BuiltIn, None));
    assert_eq!(with(&[]), with(&[ahead(-400..-100), ahead(-300..0)]));
    assert_ne!(with(&[]), with(&[Ship { id: Some("OTHER".into()), ..ahead(-400..0) }]));
}

#[test]
fn neither_the_order_of_the_ships_nor_the_threads_change_a_crowded_lane() {
    let crowd =
        |index: i64| daily(&index.to_string(), -7 * index, [&NORTH, &SOUTH][index as usize % 2]);
    let mut history: Vec<Ship> = (0..40).map(crowd).collect();
    let today = [under_way("7", &NORTH)];
    let [one, three] = [1, 3].map(|threads| {
        history.reverse();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| points(&futures(&today, &history, &Shore::BuiltIn, None)))
    });
    assert_eq!(one, three);
}
