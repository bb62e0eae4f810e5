include "fzn_table_int.mzn";

% The automaton is run on every word. State 0 is one that it never leaves, and any symbol outside S leads there.
predicate fzn_regular_set_reif(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0,
                               set of int: F, var bool: b) =
    let {
        array[int] of var int: word = array1d(x);
        int: other = min(S) - 1;
        array[int, int] of int: moves = array2d(1..(Q + 1) * (card(S) + 1), 1..3, [
            [from, symbol, if from = 0 \/ symbol = other then 0 else d[from, symbol] endif][column]
            | from in 0..Q, symbol in S union {other}, column in 1..3]);
        array[0..length(x)] of var 0..Q: state;
    } in
    state[0] = q0 /\
    forall(i in index_set(word))(
        fzn_table_int([state[i - 1], if word[i] in S then word[i] else other endif, state[i]], moves)) /\
    (b <-> state[length(x)] in F);

% Older compilers look for it under this name.
predicate fzn_regular_reif(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0,
                           set of int: F, var bool: b) = fzn_regular_set_reif(x, Q, S, d, q0, F, b);
