//! `seasweep ships`.

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args) -> seasweep::Result<()> {
    Err(seasweep::Error::Usage("the ships command is not built yet".into()))
}
