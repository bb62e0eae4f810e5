predicate fzn_table_int_reif(array[int] of var int: x, array[int, int] of int: t, var bool: b) =
    let { array[int] of var int: entries = array1d(x); array[int] of int: cells = array1d(t) } in
    b <-> exists(row in 0..card(index_set_1of2(t)) - 1)(
        forall(i in index_set(entries))(entries[i] = cells[row * length(x) + i]));
