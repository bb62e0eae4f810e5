include "fzn_global_cardinality_low_up.mzn";

predicate quarbor_global_cardinality(array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts);

% As in the standard library, the counts add up to at most the length, even where the cover repeats a value.
predicate fzn_global_cardinality(array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts) =
    if is_fixed(counts) then fzn_global_cardinality_low_up(x, array1d(cover), fix(array1d(counts)), fix(array1d(counts)))
    else quarbor_global_cardinality(x, array1d(cover), array1d(counts)) endif /\
    if card(array2set(cover)) < length(cover) then sum(counts) <= length(x) else true endif;
