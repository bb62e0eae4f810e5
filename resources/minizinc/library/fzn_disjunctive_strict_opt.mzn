include "fzn_disjunctive_opt.mzn";

% Only a present task of no duration tells the strict form from the other.
predicate fzn_disjunctive_strict_opt(array[int] of var opt int: s, array[int] of var int: d) =
    fzn_disjunctive_opt(s, d) /\
    forall(i, j in index_set(s) where i != j /\ not (has_bounds(d[i]) /\ lb(d[i]) > 0))(
        absent(s[i]) \/ absent(s[j]) \/ deopt(s[i]) + d[i] <= deopt(s[j]) \/ deopt(s[j]) + d[j] <= deopt(s[i]));
