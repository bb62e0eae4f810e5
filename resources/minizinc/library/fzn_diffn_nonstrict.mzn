predicate quarbor_diffn_nonstrict(array[int] of var int: x, array[int] of var int: y,
                                  array[int] of var int: dx, array[int] of var int: dy);

% As in fzn_diffn, sizes that may be negative keep the standard definition.
predicate fzn_diffn_nonstrict(array[int] of var int: x, array[int] of var int: y,
                              array[int] of var int: dx, array[int] of var int: dy) =
    if forall(size in array1d(dx) ++ array1d(dy))(has_bounds(size) /\ lb(size) >= 0) then
        quarbor_diffn_nonstrict(array1d(x), array1d(y), array1d(dx), array1d(dy))
    else
        forall(i, j in index_set(x) where i < j)(
            dx[i] = 0 \/ dx[j] = 0 \/ dy[i] = 0 \/ dy[j] = 0 \/
            x[i] + dx[i] <= x[j] \/ y[i] + dy[i] <= y[j] \/ x[j] + dx[j] <= x[i] \/ y[j] + dy[j] <= y[i])
    endif;
