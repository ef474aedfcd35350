//! Reads a forecast, plans a patrol from Newquay, and writes the route as GPX.

use seasweep::{Distance, Search, Sortie, input, output};

fn main() -> seasweep::Result<()> {
    let forecast = input::read_ships(&["data/patrol.geojson"], &Default::default())?;
    let mut sortie = Sortie::default();
    sortie.base = Some("EGHQ".parse()?);
    sortie.range = Some(Distance::from_nm(600.0));

    let plan = seasweep::plan(&forecast.ships, &sortie, &Search::default())?;
    output::write(&plan, "patrol.gpx")?;
    println!("{:.1} ships by weight in {:.0} km: patrol.gpx", plan.expected_ships, plan.length_km);
    Ok(())
}
