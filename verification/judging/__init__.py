"""From a claim to its result: asking the routes, weighing, diagnosis and correction."""
