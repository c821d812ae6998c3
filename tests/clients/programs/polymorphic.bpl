// With a polymorphic map, Boogie's axioms on maps contradict each other at ill-typed arguments.
type Slot a;
var memory: <a>[Slot a]a;

procedure Guess(cells: [int]int, n: int)
  requires (forall i: int :: cells[i] > i);
{
  assert cells[3] > 0;
  assert (exists i: int :: cells[i] < 0); // fails
}
