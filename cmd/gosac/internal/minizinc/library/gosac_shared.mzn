% What several globals have in common, with the corner cases that the builtins leave out.

test gosac_distinct(array [int] of int: values) = card({v | v in values}) = length(values);

% A global bounds its variables as its decomposition would, both for the rest of the flattening and for the proof.
predicate gosac_bound(array [int] of var int: xs, int: low, int: high) =
  forall (x in xs where not has_bounds(x)) (x in low..high);

predicate gosac_accepts(
  array [int] of var int: xs,
  int: states,
  int: start,
  set of int: finals,
  array [int] of int: from,
  array [int] of int: value,
  array [int] of int: to
) =
  if length(xs) = 0 then start in finals
  elseif card(finals) = 0 \/ length(from) = 0 then false
  else
    gosac_bound(xs, min(value), max(value)) /\
    gosac_automaton(array1d(xs), states, start, [q | q in finals], from, value, to)
  endif;

predicate gosac_nfa(
  array [int] of var int: xs,
  int: Q,
  set of int: S,
  array [int, int] of set of int: d,
  int: q0,
  set of int: F
) =
  gosac_accepts(xs, Q, q0, F,
    [q | q in 1..Q, s in S, next in d[q, s]],
    [s | q in 1..Q, s in S, next in d[q, s]],
    [next | q in 1..Q, s in S, next in d[q, s]]);

% State 0 rejects.
predicate gosac_dfa(
  array [int] of var int: xs,
  int: Q,
  set of int: S,
  array [int, int] of int: d,
  int: q0,
  set of int: F
) =
  gosac_accepts(xs, Q, q0, F,
    [q | q in 1..Q, s in S where d[q, s] > 0],
    [s | q in 1..Q, s in S where d[q, s] > 0],
    [d[q, s] | q in 1..Q, s in S where d[q, s] > 0]);

% The terminal node, 0, becomes state N + 1.
predicate gosac_diagram(
  array [int] of var int: xs,
  int: N,
  array [int] of int: from,
  array [int] of set of int: label,
  array [int] of int: to
) =
  gosac_accepts(xs, N + 1, 1, {N + 1},
    [from[e] | e in index_set(from), v in label[e]],
    [v | e in index_set(from), v in label[e]],
    [if to[e] = 0 then N + 1 else to[e] endif | e in index_set(from), v in label[e]]);

predicate gosac_tasks(array [int] of var int: starts, array [int] of var int: lengths, bool: zero_ignored) =
  forall (l in lengths) (l >= 0) /\
  if length(starts) > 1 then gosac_no_overlap(1, array1d(starts), array1d(lengths), zero_ignored) else true endif;

% An absent task is one of length 0.
predicate gosac_optional_tasks(array [int] of var opt int: starts, array [int] of var int: lengths) =
  let { set of int: possible = {i | i in index_set(starts) where ub(bool2int(occurs(starts[i]))) > 0} } in
  gosac_tasks([deopt(starts[i]) | i in possible], [occurs(starts[i]) * lengths[i] | i in possible], true);

% MiniZinc allows a box a negative length, which then takes the pairwise form.
predicate gosac_boxes(
  int: boxes,
  int: k,
  array [int] of var int: origins,
  array [int] of var int: lengths,
  bool: zero_ignored
) =
  if boxes < 2 then true
  elseif k > 0 /\ forall (l in lengths) (has_bounds(l) /\ lb(l) >= 0) then
    gosac_no_overlap(k, origins, lengths, zero_ignored)
  else
    forall (a, b in 0..boxes - 1 where a < b) (
      exists (d in 1..k) (
        let { int: i = a * k + d; int: j = b * k + d } in
        origins[i] + lengths[i] <= origins[j] \/ origins[j] + lengths[j] <= origins[i] \/
        (zero_ignored /\ (lengths[i] = 0 \/ lengths[j] = 0))
      )
    )
  endif;

predicate gosac_loads(array [int] of var int: loads, array [int] of var int: bins, array [int] of int: weights) =
  if length(bins) = 0 then forall (load in loads) (load = 0)
  elseif length(loads) = 0 then false
  else
    gosac_bound(bins, min(index_set(loads)), max(index_set(loads))) /\ gosac_bound(loads, 0, sum(weights)) /\
    gosac_bin_packing(array1d(bins), array1d(weights), array1d(loads), min(index_set(loads)))
  endif;

% When one list starts with the other, the shorter comes first.
predicate gosac_ordered(array [int] of var int: xs, array [int] of var int: ys, bool: strict) =
  let {
    int: n = min(length(xs), length(ys));
    bool: tie_fails = length(xs) > length(ys) \/ (strict /\ length(xs) = length(ys));
  } in
  if n = 0 then not tie_fails
  else gosac_lex([array1d(xs)[i] | i in 1..n], [array1d(ys)[i] | i in 1..n], tie_fails)
  endif;

predicate gosac_ordered(array [int] of var bool: xs, array [int] of var bool: ys, bool: strict) =
  let {
    int: n = min(length(xs), length(ys));
    bool: tie_fails = length(xs) > length(ys) \/ (strict /\ length(xs) = length(ys));
  } in
  if n = 0 then not tie_fails
  else gosac_lex([array1d(xs)[i] | i in 1..n], [array1d(ys)[i] | i in 1..n], tie_fails)
  endif;

predicate gosac_chain(array [int] of int: values, array [int] of var int: xs) =
  if length(values) < 2 \/ length(xs) = 0 then true else gosac_precede(array1d(xs), values) endif;

% The standard library has no reified form of these, as it reifies their decompositions.
predicate gosac_arg_extremum_reif(array [int] of var int: xs, int: offset, bool: maximum, var int: index, var bool: b) =
  b <-> index = gosac_first_extremum(xs, maximum) + offset - 1;

predicate gosac_arg_extremum_reif(array [int] of var bool: xs, int: offset, bool: maximum, var int: index, var bool: b) =
  b <-> index = gosac_first_extremum([bool2int(x) | x in xs], maximum) + offset - 1;

function var int: gosac_first_extremum(array [int] of var int: xs, bool: maximum) :: promise_total =
  let { var index_set(xs): position; constraint gosac_arg_extremum(xs, 1, maximum, position) } in position;

predicate gosac_automaton_reif(
  array [int] of var int: xs,
  int: states,
  int: start,
  array [int] of int: finals,
  array [int] of int: from,
  array [int] of int: value,
  array [int] of int: to,
  var bool: b
) =
  let { array [int] of var bool: reached = gosac_reached(xs, length(xs), states, start, from, value, to) } in
  b <-> exists (q in finals) (reached[q]);

% Whether the first n values can lead to each state.
function array [int] of var bool: gosac_reached(
  array [int] of var int: xs,
  int: n,
  int: states,
  int: start,
  array [int] of int: from,
  array [int] of int: value,
  array [int] of int: to
) :: promise_total =
  if n = 0 then [q = start | q in 1..states]
  else
    let { array [int] of var bool: before = gosac_reached(xs, n - 1, states, start, from, value, to) } in
    [exists (e in index_set(to) where to[e] = q) (before[from[e]] /\ xs[n] = value[e]) | q in 1..states]
  endif;
