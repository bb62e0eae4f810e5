% FlatZinc arrays count from 1, so each predicate over positions is also told where its array began.
predicate quarbor_circuit(array[int] of var int: x, int: first);

predicate fzn_circuit(array[int] of var int: x) =
    if length(x) <= 1 then length(x) = 0 else quarbor_circuit(array1d(x), min(index_set(x))) endif;
