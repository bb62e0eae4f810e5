% The same windows as in fzn_sliding_sum.mzn, so that the truth of the whole follows once the variables have values.
predicate fzn_sliding_sum_reif(int: low, int: up, int: seq, array[int] of var int: vs, var bool: b) =
    b <-> forall(first in index_set(vs) where first + seq - 1 in index_set(vs))(
        sum(i in first..first + seq - 1)(vs[i]) >= low /\ sum(i in first..first + seq - 1)(vs[i]) <= up);
