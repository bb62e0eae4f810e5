% One sum for each window. The standard decomposition uses running totals, so that the reason for a failure in one
% window would name every variable before it.
predicate fzn_sliding_sum(int: low, int: up, int: seq, array[int] of var int: vs) =
    forall(first in index_set(vs) where first + seq - 1 in index_set(vs))(
        sum(i in first..first + seq - 1)(vs[i]) >= low /\ sum(i in first..first + seq - 1)(vs[i]) <= up);
