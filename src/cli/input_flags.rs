//! The flags that say how to read files.
