//! `seasweep completions` and `seasweep man`.

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;
use seasweep::{Error, Result};

use super::console;

pub fn completions(mut command: Command, shell: Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "seasweep", &mut script);
    console::print(script)
}

/// One page, with each command's flags in a section of its own.
pub fn man_page(command: Command) -> Result<()> {
    let page = render(command)
        .map_err(|cause| Error::Output(format!("cannot make the man page: {cause}")))?;
    console::print(page)
}

fn render(command: Command) -> std::io::Result<String> {
    let about = command.get_about().map(ToString::to_string).unwrap_or_default();
    let headline = about.lines().next().unwrap_or_default().to_owned();
    let mut command = command.about(headline).long_about(about).disable_help_subcommand(true);
    command.build();
    let (man, mut page) = (Man::new(command.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned();
    for subcommand in command.get_subcommands() {
        let (man, mut section) = (Man::new(subcommand.clone()), Vec::new());
        man.render_description_section(&mut section)?;
        man.render_synopsis_section(&mut section)?;
        man.render_options_section(&mut section)?;
        page += &format!(".SH \"SEASWEEP {}\"\n", subcommand.get_name().to_uppercase());
        page += &String::from_utf8_lossy(&section).replace(".SH ", ".SS ");
    }
    Ok(page + ".SH \"EXIT STATUS\"\n0 done, 1 could not be done, 2 wrong usage.\n")
}
