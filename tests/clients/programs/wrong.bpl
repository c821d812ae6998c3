procedure Distance(a: int, b: int) returns (d: int)
{
  if (a < b) { d := b - a; } else { d := a - b; }
  assert d >= 0;
  assert d > 0; // fails
  assert d >= a - b;
}

var cells: [int]int;

procedure FillEveryOther(n: int)
  modifies cells;
{
  var i: int;
  i := 0;
  while (i < n)
    invariant 0 <= i;
    invariant (forall k: int :: k < 0 ==> cells[k] == old(cells)[k]);
    invariant (forall k: int :: 0 <= k && k < i ==> cells[k] == 1); // fails
    invariant (forall k: int :: k >= i ==> cells[k] == old(cells)[k]);
  {
    cells[i] := 1;
    i := i + 2;
  }
}

procedure Bump(i: int)
  requires (forall k: int :: cells[k] >= 0);
  modifies cells;
{
  cells[i] := cells[i] + 1;
  assert (forall k: int :: cells[k] >= 0);
  if (i > 0) {
    assert (forall k: int :: cells[k] >= old(cells)[k]);
    assert (forall k: int :: cells[k] >= 1); // fails
  } else {
    assert cells[i] > 0;
    assert cells[i] > 1; // fails
  }
}
