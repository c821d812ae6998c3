procedure Count(n: int) returns (total: int)
  requires n >= 0;
  ensures total == 3 * n;
{
  var i: int;
  i, total := 0, 0;
  while (i < n)
    invariant i <= n && total == 3 * i;
  {
    i, total := i + 1, total + 3;
  }
}

var cells: [int]int;

procedure Fill(n: int, value: int)
  modifies cells;
  ensures (forall k: int :: 0 <= k && k < n ==> cells[k] == value);
  ensures (forall k: int :: k < 0 ==> cells[k] == old(cells)[k]);
{
  var i: int;
  i := 0;
  while (i < n)
    invariant 0 <= i;
    invariant (forall k: int :: 0 <= k && k < i ==> cells[k] == value);
    invariant (forall k: int :: k < 0 ==> cells[k] == old(cells)[k]);
  {
    cells[i] := value;
    i := i + 1;
  }
}

procedure Largest(n: int) returns (best: int)
  requires n > 0;
  ensures 0 <= best && best < n;
  ensures (forall k: int :: 0 <= k && k < n ==> cells[k] <= cells[best]);
{
  var i: int;
  best, i := 0, 1;
  while (i < n)
    invariant 0 <= best && best < i && i <= n;
    invariant (forall k: int :: 0 <= k && k < i ==> cells[k] <= cells[best]);
  {
    if (cells[i] > cells[best]) { best := i; }
    i := i + 1;
  }
}

type Account;
function fee(Account): int;
axiom (forall a: Account :: {fee(a)} fee(a) > 0);

procedure Charge(before: [Account]int, payer: Account) returns (after: [Account]int)
  ensures (forall a: Account :: after[a] <= before[a]);
{
  after := before[payer := before[payer] - fee(payer)];
}

procedure Clear()
  modifies cells;
{
  call Fill(10, 0);
  assert cells[7] == 0;
}
