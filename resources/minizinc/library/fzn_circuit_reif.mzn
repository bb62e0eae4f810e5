include "quarbor_walk.mzn";

% A walk that first comes back after as many steps as there are places has been to all of them.
predicate fzn_circuit_reif(array[int] of var int: x, var bool: b) =
    if length(x) <= 1 then b = (length(x) = 0)
    else
        let { int: start = min(index_set(x)); array[int] of var int: walk = quarbor_walk(x, start) } in
        b <-> (walk[length(x)] = start /\ forall(step in 1..length(x) - 1)(walk[step] != start))
    endif;
