predicate quarbor_symmetric_all_different(array[int] of var int: x, int: first);

predicate fzn_symmetric_all_different(array[int] of var int: x) =
    if length(x) = 0 then true else quarbor_symmetric_all_different(array1d(x), min(index_set(x))) endif;
