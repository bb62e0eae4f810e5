% Gecode's own propagators under the standard names. Debian's library for it would decompose them.
predicate all_different_int(array[int] of var int: x);
predicate alldifferent(array[int] of var int: x) = all_different_int(x);
predicate gecode_schedule_unary(array[int] of var int: start, array[int] of int: length);
predicate disjunctive(array[int] of var int: start, array[int] of int: length) = gecode_schedule_unary(start, length);
predicate cumulatives(array[int] of var int: start, array[int] of var int: length, array[int] of var int: need, var int: room);
predicate cumulative(array[int] of var int: start, array[int] of var int: length, array[int] of var int: need, var int: room) =
    cumulatives(start, length, need, room);
predicate gecode_nooverlap(array[int] of var int: x, array[int] of var int: w, array[int] of var int: y, array[int] of var int: h);
predicate diffn(array[int] of var int: x, array[int] of var int: y, array[int] of var int: w, array[int] of var int: h) =
    gecode_nooverlap(x, w, y, h);
predicate gecode_bin_packing_load(array[int] of var int: load, array[int] of var int: bin, array[int] of int: size, int: first);
predicate bin_packing_load(array[int] of var int: load, array[int] of var int: bin, array[int] of int: size) =
    gecode_bin_packing_load(load, bin, size, 1);
predicate gecode_regular(array[int] of var int: x, int: states, int: symbols, array[int] of int: next, int: start, set of int: final);
predicate regular(array[int] of var int: x, int: states, int: symbols, array[int, int] of int: next, int: start, set of int: final) =
    gecode_regular(x, states, symbols, array1d(next), start, final);
predicate gecode_circuit(int: first, array[int] of var int: x);
predicate circuit(array[int] of var int: x) = gecode_circuit(1, x);
predicate gecode_global_cardinality(array[int] of var int: x, array[int] of int: values, array[int] of var int: counts);
predicate global_cardinality(array[int] of var int: x, array[int] of int: values, array[int] of var int: counts) =
    gecode_global_cardinality(x, values, counts);
predicate array_bool_lq(array[int] of var bool: x, array[int] of var bool: y);
predicate not_after(array[int] of var bool: x, array[int] of var bool: y) = array_bool_lq(x, y);
