# A trial has time for few of the cases that run a mutant's line, and for few drivers. Here a mutant that
# survives its trial has a case of the suite that kills it, and then the driver if that is not the default.
# The benchmark runs each with the mutation and without. mutation_witnesses.py finds them.
