predicate quarbor_bin_packing_capa(array[int] of int: c, array[int] of var int: bin, array[int] of int: w, int: first);

predicate fzn_bin_packing_capa(array[int] of int: c, array[int] of var int: bin, array[int] of int: w) =
    if length(c) = 0 then length(bin) = 0
    else quarbor_bin_packing_capa(array1d(c), array1d(bin), array1d(w), min(index_set(c))) endif;
