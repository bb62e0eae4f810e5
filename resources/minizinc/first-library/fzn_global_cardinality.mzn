include "fzn_global_cardinality_low_up.mzn";

% The matching works with the bounds of the counts. A count that is not fixed is also tied to a sum.
% As in the standard library, the counts add up to at most the length, even where the cover repeats a value.
predicate fzn_global_cardinality(array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts) =
    fzn_global_cardinality_low_up(x, array1d(cover),
                                  [if has_bounds(n) then lb(n) else 0 endif | n in counts],
                                  [if has_bounds(n) then ub(n) else length(x) endif | n in counts]) /\
    forall(i in index_set(cover) where not is_fixed(counts[i]))(counts[i] = sum(entry in x)(entry = cover[i])) /\
    if card(array2set(cover)) < length(cover) then sum(counts) <= length(x) else true endif;
