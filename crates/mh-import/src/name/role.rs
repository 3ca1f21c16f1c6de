//! The roles of columns.

/// What a column holds, going by its header.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Algorithm,
    Function,
    /// A problem or, where it numbers the variants of a function, a run.
    Instance,
    Run,
    Seed,
    Dim,
    Suite,
    /// Says for each row whether it holds means, deviations or something else.
    Statistic,
    /// Says for each row which quantity it holds, such as the hypervolume or the time.
    Indicator,
    /// A share of the budget, or a count of evaluations.
    Milestone,
    Iteration,
    /// Those at a checkpoint, or those that a run spent.
    Evaluations,
    Budget,
    Error,
    Value,
    Mean,
    Deviation,
    /// A result, unless it stands beside a mean.
    Best,
    /// The number of runs behind a mean.
    Count,
    Violation,
    Feasible,
    Seconds,
    /// Known, and of no use here.
    Other,
}

impl Role {
    /// Whether it says what a row is about.
    pub(crate) fn is_key(self) -> bool {
        use Role::*;
        matches!(
            self,
            Algorithm | Function | Instance | Run | Seed | Dim | Suite | Indicator | Statistic
        ) || matches!(self, Milestone | Iteration)
    }

    pub(crate) fn is_summary(self) -> bool {
        matches!(self, Self::Mean | Self::Deviation | Self::Best | Self::Other)
    }
}
