# Mutants that no correct suite can kill: by kind, by reason, and by the function that they are in.
# The judgements are model-labelled: a language model read each mutant, and no person has checked them.
# A mutant is named as survivors.tsv has it, with the change in «old→new» and some text on each side.
#
# equivalent:    no sequence of valid GL calls tells it from the model.
# permitted:     a call can tell, but the specification allows both results.
# other_subject: it shows only in a command, or an error of one, that specs/ does not set out to test.
#                It counts as surviving.
#
# Any other mutant that shows only in a call which the suite never makes counts as surviving too.
# So does one that is right only by one reading of a doubtful text, and any that has not been judged.

equivalent: {}

permitted: {}

other_subject: {}
