"""For every rule, steps that a strict check accepts."""

from dataclasses import dataclass

from tests.checker.checking import HEADER, SIGNATURE, UNFINISHED, verdict
from tests.checker.steps import STANDARD_STEPS
from tests.differential.syntax import items


@dataclass(frozen=True)
class Inference:
    rule: str
    literals: str
    arguments: str = ""
    premises: str = ""  # each a list of literals
    subproof: str = ""  # the commands from the anchor of the step t on

    def clauses(self):
        return list(map(items, items(f"({self.premises})")))

    def assertions(self):
        return "".join(f"(assert (or {' '.join(clause)}))" for clause in self.clauses())

    def commands(self, name="t"):
        text, cited = "", []
        for number, clause in enumerate(self.clauses()):
            cited.append(f"{name}a{number}")
            text += f"(assume {cited[-1]} (or {' '.join(clause)}))"
            if len(clause) > 1:
                text += f"(step {name}c{number} (cl {' '.join(clause)}) :rule or :premises ({cited[-1]}))"
                cited[-1] = f"{name}c{number}"
        text += self.subproof.replace(":step t", f":step {name}")
        text += f"(step {name} (cl {self.literals}) :rule {self.rule}"
        if self.rule == "subproof":
            return f"{text} :discharge ({self.arguments}))"
        text += f" :premises ({' '.join(cited)})" if cited else ""
        return f"{text} :args ({self.arguments}))" if self.arguments else f"{text})"

    def fault(self, is_strict=True):
        reason = verdict(SIGNATURE + self.assertions(), HEADER + self.commands(), is_strict=is_strict)
        return None if reason is None or reason.endswith(UNFINISHED) else reason


def skolemization(rule, quantifier, body, instance, **values):
    """`body` and `instance` are the same but for the variables, which are Int."""
    assignments = " ".join(f"(:= ({name} Int) {value})" for name, value in values.items())
    subproof = f"(anchor :step t :args ({assignments}))(step in (cl (= {body} {instance})) :rule refl)"
    return Inference(rule, f"(= {quantifier} {instance})", subproof=subproof)


SOME = "(choice ((c Int)) (R c i))"
FIRST = "(choice ((c Int)) (not (forall ((d Int)) (R c d))))"
SECOND = f"(choice ((d Int)) (not (R {FIRST} d)))"
INDEX = "(choice ((c Int)) (or (= a b) (not (= (select a c) (select b c)))))"
BOUNDS = "(and (<= (* j (div i j)) i) (< i (* j (+ (div i j) {}))))"
INFERENCES = [
    *(Inference(*step) for step in STANDARD_STEPS),
    Inference("or", "p (not q)", premises="((or p (not q)))"),
    Inference("resolution", "p s", premises="(p q) ((not q) r) (s (not r))"),
    Inference("resolution", "q", premises="((not (not p)) q) ((not p))"),
    Inference("eq_congruent", "(not (= u v)) (not (= j i)) (= (f u i) (f v j))"),
    Inference("eq_symmetric", "(= (= u v) (= v u))"),
    Inference("evaluate", "(= (< (div 3 2) (- 3 1)) true)"),
    Inference("evaluate", "(= (+ 1 2) 3)"),
    Inference("ite_simplify", "(= (ite true i j) i)"),
    Inference("ite_simplify", "(= (ite false p q) q)"),
    Inference("poly_simp", "(= (* (+ x 1) (- y (/ x 2))) (+ (* y x) y (* (- 0.5) x x) (- (* 0.5 x))))"),
    Inference("poly_simp", "(= (to_real (- i j)) (+ i (- j)))"),
    Inference("la_generic", "(not (< (* x y) (* 2 z))) (< (* 0.5 (* x y)) z)", "1 2"),
    Inference("la_generic", "(<= (* 2 i) 0) (>= i 1)", "1 2"),
    Inference("la_mult_pos", "(=> (and (> x 0) (< y z)) (< (* x y) (* x z)))"),
    Inference("la_mult_neg", "(=> (and (< x 0) (<= y z)) (>= (* x y) (* x z)))"),
    Inference(
        "guarded_div_intro", f"(and (=> (> j 0) {BOUNDS.format(1)}) (=> (< j 0) {BOUNDS.format('(- 1)')}))"
    ),
    Inference("guarded_div_intro", "(=> (not (= y 0)) (= (* y (/ x y)) x))"),
    Inference("guarded_mod_intro", "(=> (not (= j 0)) (= (mod i j) (- i (* j (div i j)))))"),
    Inference("forall_inst", "(or (not (forall ((c Int) (d Int)) (R c d))) (R i (+ j 1)))", "i (+ j 1)"),
    Inference(
        "forall_inst",
        "(or (not (forall ((c Int)) (exists ((i Int)) (R c i)))) (exists ((d Int)) (R i d)))",
        "i",
    ),
    Inference("connective_def", "(= (forall ((c Int)) (R c i)) (not (exists ((d Int)) (not (R d i)))))"),
    Inference("not_simplify", "(= (not (not (not p))) (not p))"),
    Inference(
        "bind",
        "(= (exists ((c Int)) (not (not (R c i)))) (exists ((c Int)) (R c i)))",
        subproof="""(anchor :step t :args ((c Int) (:= (c Int) c)))
            (step in (cl (= (not (not (R c i))) (R c i))) :rule not_simplify)""",
    ),
    skolemization("sko_ex", "(exists ((c Int)) (R c i))", "(R c i)", f"(R {SOME} i)", c=SOME),
    skolemization(
        "sko_forall",
        "(forall ((c Int) (d Int)) (R c d))",
        "(R c d)",
        f"(R {FIRST} {SECOND})",
        c=FIRST,
        d=SECOND,
    ),
    Inference(
        "subproof",
        "(not p) (not (not q)) (not (=> p q))",
        "h1 h2",
        subproof="""(anchor :step t)(assume h1 p)(assume h2 (not q))
            (step in (cl (not (=> p q)) (not p) q) :rule implies_pos)
            (step end (cl (not (=> p q))) :rule resolution :premises (in h1 h2))""",
    ),
    Inference("arrays_idx", "(= (select (store a i j) i) j)"),
    Inference("arrays_row", "(= (select (store a i j) k) (select a k))", premises="((not (= i k)))"),
    Inference("arrays_ext", f"(not (= (select a {INDEX}) (select b {INDEX})))", premises="((not (= a b)))"),
    Inference("arrays_const", "(= (select ((as const (Array Int Int)) j) i) j)"),
    Inference("dt_select", "(= (right (fork m n)) n)"),
    Inference("dt_test", "((_ is twig) (twig i))"),
    Inference("dt_test", "(not ((_ is twig) (fork m n)))"),
    Inference("dt_cases", "((_ is leaf) m) ((_ is twig) m) ((_ is fork) m)"),
    Inference("dt_expand", "(not ((_ is fork) m)) (= m (fork (left m) (right m)))"),
    Inference("dt_cycle", "(not (= m (fork leaf n))) (not (= n (fork m leaf)))"),
]
