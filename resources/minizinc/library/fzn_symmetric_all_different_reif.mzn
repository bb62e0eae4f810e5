% Unlike the standard definition, this also demands that each value is a place, as the constraint itself does.
predicate fzn_symmetric_all_different_reif(array[int] of var int: x, var bool: b) =
    b <-> (forall(i in index_set(x))(x[i] in index_set(x)) /\
           forall(i, j in index_set(x) where i < j)(x[i] = j <-> x[j] = i));
