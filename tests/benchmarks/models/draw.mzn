% A number from 1 to `most`, the same for the same two keys.
function int: draw(int: a, int: b, int: most) =
    let { int: mixed = (a * 7919 + b * 104729 + 12345) mod 1000003 } in
    ((mixed * mixed + a * b) mod 999983 * 31337) mod 1000003 mod most + 1;
