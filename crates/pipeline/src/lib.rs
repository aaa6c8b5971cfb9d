//! An ordered, bounded batch pipeline: one source, many workers, one sink.
//!
//! ```
//! use strandkit_pipeline::{Error, Output, Pipeline};
//!
//! let mut numbers = 1..=5;
//! let mut squares = Vec::new();
//! Pipeline::new(2).run(
//!     |batch: &mut Vec<u32>| {
//!         batch.clear();
//!         batch.extend(numbers.by_ref().take(2));
//!         Ok::<_, Error>(!batch.is_empty())
//!     },
//!     || {
//!         |batch: &mut Vec<u32>, output: &mut Output<Vec<u32>>| {
//!             output.extend(batch.iter().map(|n| n * n));
//!             Ok(())
//!         }
//!     },
//!     |output| {
//!         squares.append(output);
//!         Ok(())
//!     },
//! )?;
//! assert_eq!(squares, [1, 4, 9, 16, 25]);
//! # Ok::<_, Error>(())
//! ```
//!
//! No thread is tied to a stage. Each takes its turn at the source, works on the batch that it
//! read, and runs the sink if that batch is the next in order. So a batch stays in one core's
//! cache, and a pipeline of *n* threads uses exactly *n*.

mod error;
mod order;
mod output;
mod pipeline;
mod stage;
mod turns;

pub use error::Error;
pub use output::Output;
pub use pipeline::Pipeline;
pub use stage::Stage;
