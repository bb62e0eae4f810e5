include "fzn_alldifferent_except_0.mzn";
include "fzn_global_cardinality_low_up.mzn";

% Newer compilers send alldifferent_except_0 through here too.
predicate fzn_alldifferent_except(array[int] of var int: xs, set of int: except) =
    if except = {0} then fzn_alldifferent_except_0(xs)
    elseif forall(x in xs)(has_bounds(x)) then
        let { array[int] of int: once = [value | value in dom_array(xs) diff except] } in
        fzn_global_cardinality_low_up(xs, once, [0 | value in once], [1 | value in once])
    else forall(i, j in index_set(xs) where i < j)((xs[i] in except /\ xs[j] in except) \/ xs[i] != xs[j]) endif;
