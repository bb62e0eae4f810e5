include "globals.mzn";
% The standard library always defines lex_lesseq, so the models cannot use that name for Gecode's.
predicate not_after(array[int] of var bool: x, array[int] of var bool: y) = lex_lesseq(x, y);
