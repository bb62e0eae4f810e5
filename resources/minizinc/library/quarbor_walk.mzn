% The places that are reached from `start` in 1, 2, ... steps, as many as there are places. x[i] is the place after i.
% A successor that is no place counts as staying where one is, so every x has a walk.
function array[int] of var int: quarbor_walk(array[int] of var int: x, var int: start) =
    let {
        set of int: places = index_set(x);
        array[places] of var places: next = array1d(places, [if x[i] in places then x[i] else i endif | i in places]);
        array[1..length(x)] of var places: walk;
        constraint walk[1] = next[start];
        constraint forall(step in 2..length(x))(walk[step] = next[walk[step - 1]]);
    } in walk;
