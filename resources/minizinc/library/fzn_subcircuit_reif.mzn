include "quarbor_walk.mzn";

% The successors are a permutation, and a walk from the first place that moves does not come back before it has been
% to every place that moves.
predicate fzn_subcircuit_reif(array[int] of var int: x, var bool: b) =
    if length(x) = 0 then b
    else
        let {
            set of int: places = index_set(x);
            var 0..length(x): moving = sum(i in places)(x[i] != i);
            var places: start = min([if x[i] != i then i else max(places) endif | i in places]);
            array[int] of var int: walk = quarbor_walk(x, start);
        } in
        b <-> (forall(i in places)(x[i] in places) /\ forall(i, j in places where i < j)(x[i] != x[j]) /\
               forall(step in 1..length(x) - 1)(step < moving -> walk[step] != start))
    endif;
