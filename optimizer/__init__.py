"""Design spaces, solvers, Pareto tools and sensitivity methods over arrays. Knows no clutch."""
