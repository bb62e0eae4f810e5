predicate fzn_value_precede_chain_int_reif(array[int] of int: chain, array[int] of var int: x, var bool: b) =
    let {
        array[int] of int: values = array1d(chain);
        array[int] of var int: entries = array1d(x);
        set of int: links = 1..length(chain) - 1;
        % Whether the first i entries have the value at that place of the chain.
        array[links, 0..length(x)] of var bool: seen;
    } in
    forall(k in links)(
        not seen[k, 0] /\ forall(i in index_set(entries))(seen[k, i] <-> (seen[k, i - 1] \/ entries[i] = values[k]))) /\
    (b <-> forall(k in links, i in index_set(entries))(entries[i] = values[k + 1] -> seen[k, i - 1]));
