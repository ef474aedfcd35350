//! Reads ships, routes and zones from the files that people have.
