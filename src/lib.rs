//! The home of the workspace's tests and examples.
