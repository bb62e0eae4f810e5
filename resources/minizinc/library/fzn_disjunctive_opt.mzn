include "fzn_disjunctive.mzn";

% An absent task takes no time.
predicate fzn_disjunctive_opt(array[int] of var opt int: s, array[int] of var int: d) =
    forall(duration in d)(duration >= 0) /\
    fzn_disjunctive([deopt(s[i]) | i in index_set(s)], [occurs(s[i]) * d[i] | i in index_set(s)]);
