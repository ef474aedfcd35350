//! The flags that say what to write.
