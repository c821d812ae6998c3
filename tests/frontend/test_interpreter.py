import pytest

from farkas.frontend import VERSION
from tests.frontend.running import causes, replies

X = "(declare-const x Int)"
PQR = "(declare-const p Bool)(declare-const q Bool)(declare-const r Bool)"
NO_CHECK = "{} needs a check-sat after the last assert, push or pop"


def test_every_command_without_a_reply_says_success_when_asked():
    commands = [
        "(set-option :print-success true)",
        "(set-info :source |a\nb|)",
        "(set-logic QF_LIA)",
        X,
        "(declare-fun f (Int) Int)",
        "(declare-sort U 0)",
        "(define-sort I () Int)",
        "(define-const c I 1)",
        "(declare-datatypes ((Unit 0)) (((unit))))",
        "(push)",
        "(assert (> x c))",
        "(pop)",
        "(reset-assertions)",
        "(exit)",
    ]
    assert replies("".join(commands) + "(check-sat)") == ["success"] * len(commands)


# ---- Scopes


def test_scopes_are_counted_one_by_one():
    levels = "(get-info :assertion-stack-levels)"
    script = f"""{X}(push 2)(push 0)(push 3)(assert (< x 0 x))(check-sat)(pop 0)(check-sat)
        (pop 1)(check-sat)(assert false)(pop 3)(check-sat){levels}(pop 2){levels}"""
    one = "(:assertion-stack-levels 1)"
    assert causes(script) == ["unsat", "unsat", "sat", "sat", one, "cannot pop 2 scopes with 1 open", one]


def test_a_huge_push_costs_nothing():
    many = 10**18 - 1
    script = f"(push {many})" * 20 + "(assert false)(pop 1)(check-sat)(get-info :assertion-stack-levels)"
    assert replies(script) == ["sat", f"(:assertion-stack-levels {20 * many - 1})"]


def test_unsat_outlives_a_pop_above_its_cause():
    assert replies(f"{X}(assert (< x x))(push)(check-sat)(pop)(check-sat)") == ["unsat", "unsat"]


def test_pop_forgets_every_kind_of_name():
    names = (
        "(define-sort S () {0})(declare-const a S)(define-fun f ((b S)) S b)(assert (! (= a (f a)) :named n))"
    )
    script = f"(push){names.format('Int')}(check-sat)(pop)(assert n){names.format('Bool')}(check-sat)"
    assert causes(script, "--forgive-errors") == ["sat", "unknown constant n", "sat"]


@pytest.mark.parametrize("leave", ["(pop)", "(reset-assertions)"])
def test_global_declarations_stay(leave):
    script = f"""(set-option :global-declarations true)(push){X}(define-fun f ((a Int)) Int (+ a x))
        (assert (! (< x 0) :named n))(check-sat){leave}(assert (= (f 1) 5))(check-sat)(get-value (x n))"""
    assert replies(script) == ["sat", "sat", "((x 4) (n false))"]


def test_reset_assertions_keeps_the_options_and_the_logic():
    script = """(set-option :produce-assertions true)(set-logic QF_LRA)(declare-const x Real)
        (assert false)(push)(reset-assertions)(assert (> x 0))(get-assertions)
        (pop)(check-sat)(get-value (1))"""
    assert causes(script, "--forgive-errors") == [
        "unknown constant x",
        "(",
        ")",
        "cannot pop 1 scope with 0 open",
        "sat",
        "((1 1.0))",
    ]


def test_reset_goes_back_to_the_command_line():
    script = """(set-logic QF_LRA)(set-option :random-seed 7)(assert false)
        (set-option :print-success true)(reset)(set-logic QF_LIA)
        (get-option :random-seed)(check-sat)(get-value (1))"""
    assert replies(script, "--random-seed=3") == ["success", "success", "3", "sat", "((1 1))"]


def test_get_assertions_keeps_annotations():
    script = f"""(set-option :produce-assertions true){X}(assert (! (>  x\n 0) :named |a b|))
        (push)(assert (< x 5))(pop)(assert (< x 9))(assert y)(get-assertions)"""
    assert causes(script) == ["unknown constant y", "(", "  (! (> x 0) :named |a b|)", "  (< x 9)", ")"]


# ---- Models


def test_the_model_defines_each_declared_symbol_and_nothing_else():
    script = """(declare-const |a b| Int)(declare-fun |let| () Real)(declare-const |p| Bool)
        (declare-const |1| Real)(declare-fun f (Int Real) Bool)
        (define-const c Int 2)(push)(declare-const gone Int)(pop)
        (assert (! (and p (= |a b| (- c)) (= (* 3 |let|) -1) (= |1| 2)) :named n))(check-sat)(get-model)"""
    assert replies(script) == [
        "sat",
        "(",
        "  (define-fun |a b| () Int (- 2))",
        "  (define-fun |let| () Real (- (/ 1.0 3.0)))",
        "  (define-fun p () Bool true)",
        "  (define-fun |1| () Real 2.0)",
        "  (define-fun f ((x!0 Int) (x!1 Real)) Bool false)",
        ")",
    ]


@pytest.mark.parametrize(
    ("term", "value"),
    [
        ("(div x 2)", "(- 4)"),
        ("(mod x (- 2))", "1"),
        ("(/ x 14)", "(- (/ 1.0 2.0))"),
        ("(to_real x)", "(- 7.0)"),
        ("(* x x)", "49"),
        ("(ite (< x 0) 1 0.5)", "1.0"),
        ("(let ((x 1) (y x)) (> x y))", "true"),
        ("(= (div x 0) (div (- 7) 0))", "true"),
        ("(twice x)", "(- 14)"),
    ],
)
def test_get_value_of_any_term(term, value):
    script = f"{X}(assert (= x -7))(check-sat)(define-fun twice ((a Int)) Int (+ a a))(get-value ({term}))"
    assert replies(script) == ["sat", f"(({term} {value}))"]


def test_division_by_zero_is_a_function():
    script = f"""{X}(declare-const y Int)(assert (distinct (div x 0) (div y 0)))(check-sat)
        (assert (= x y))(check-sat)"""
    assert replies(script) == ["sat", "unsat"]


def test_the_model_defines_division_by_zero_where_the_assertions_have_it():
    script = f"""{X}(push)(assert (= (mod x 0) 1))(check-sat)(pop)(define-const unused Real (/ x 0))
        (assert (= x (- 3)))(assert (= (div x 0) 5))(check-sat)(get-model)"""
    assert replies(script)[2:] == [
        "(",
        "  (define-fun x () Int (- 3))",
        "  (define-fun div0 ((x!0 Int) (x!1 Int)) Int (ite (and (= x!0 (- 3)) (= x!1 0)) 5 0))",
        ")",
    ]


def test_differences_then_a_general_atom():
    script = """(set-logic QF_RDL)(declare-const a Real)(declare-const b Real)(assert (< 0 a b 1))(check-sat)
        (push)(assert (> (+ a b) 2))(check-sat)(pop)(check-sat)"""
    assert replies(script) == ["sat", "unsat", "sat"]


def test_long_numerals_come_back_exactly():
    numeral = "1234567890" * 2000
    assert replies(f"{X}(assert (= x {numeral}))(check-sat)(get-value (x))") == ["sat", f"((x {numeral}))"]


def test_a_value_that_explodes_is_refused():
    squares = "(let ((x (* x x))) " * 99 + "x" + ")" * 99
    script = f"{X}(assert (= x 3))(check-sat)(get-value ({squares}))(get-value ((+ x x)))"
    assert causes(script) == [
        "sat",
        "the value of a nonlinear term is past the limit of 2^18 bits",
        "(((+ x x) 6))",
    ]


def test_get_assignment_lists_named_formulas():
    script = (
        f"{X}(assert (or (! (< (! x :named t) 0) :named |a b|) (! (= x 2) :named c)))(assert c)(check-sat)"
    )
    assert replies(script + "(get-assignment)") == ["sat", "((|a b| false) (c true))"]


def test_deep_terms_are_solved_and_evaluated():
    depth = 200_000
    chain = "(let ((x (+ x 1))) " * depth + "(= x 0)" + ")" * depth
    nest = "(not " * depth + "(< x 0)" + ")" * depth
    assert replies(f"{X}(assert {chain})(assert {nest})(check-sat)(get-value (x))") == [
        "sat",
        f"((x (- {depth})))",
    ]


# ---- Cores


def test_a_core_has_only_live_names_of_whole_assertions():
    script = f"""(set-option :produce-unsat-cores true){X}(assert (! (< x 4) :named |x low|))
        (push)(assert (! (> x 9) :named first))(check-sat)(pop)
        (assert (and true (! (> x 0) :named inner)))
        (assert (! (! (> x 9) :named within) :named again))(check-sat)(get-unsat-core)"""
    assert replies(script) == ["unsat", "unsat", "(|x low| again)"]


@pytest.mark.parametrize(
    ("check", "flag", "core"),
    [
        ("(check-sat-assuming (p r (not  q)))", "--no-assumptions-in-cores", "(n)"),
        ("(check-sat-assuming (p r (not  q)))", "--assumptions-in-cores", "(n p (not q))"),
        ("(check-sat p r (not  q))", "--no-assumptions-in-cores", "(n p (not q))"),
    ],
)
def test_assumptions_and_cores(check, flag, core):
    script = f"{PQR}(assert (! (=> p q) :named n)){check}(get-unsat-core)(get-unsat-assumptions)(check-sat)"
    options = ["--produce-unsat-cores", "--produce-unsat-assumptions", "--minimize-cores", flag]
    assert replies(script, *options) == ["unsat", core, "(p (not q))", "sat"]


def test_a_minimized_core_needs_each_member():
    formulas = {"a": "p", "b": "(=> p q)", "c": "(=> q r)", "d": "(not r)", "e": "(and (not r) (=> p r))"}
    script = PQR + "".join(f"(assert (! {formula} :named {name}))" for name, formula in formulas.items())
    answer, core = replies(
        script + "(check-sat)(get-unsat-core)", "--produce-unsat-cores", "--minimize-cores"
    )
    assert answer == "unsat" and core in ("(a e)", "(a b c d)")


# ---- Modes and errors


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("(get-model)", NO_CHECK.format("get-model")),
        ("(check-sat)(assert true)(get-value (1))", NO_CHECK.format("get-value")),
        ("(check-sat)(push)(get-assignment)", NO_CHECK.format("get-assignment")),
        (
            "(assert false)(check-sat)(get-model)",
            "get-model needs the answer sat, and the last one was unsat",
        ),
        ("(check-sat)(get-unsat-core)", "get-unsat-core needs (set-option :produce-unsat-cores true)"),
        (
            "(set-option :produce-models false)(get-model)",
            "get-model needs (set-option :produce-models true)",
        ),
        ("(get-assertions)", "get-assertions needs (set-option :produce-assertions true)"),
        ("(set-logic ALL)(set-logic ALL)", "set-logic comes once, before any declaration or assertion"),
        ("(assert true)(set-option :produce-unsat-cores true)", "cannot change while there are assertions"),
        ("(push)(set-option :global-declarations true)", "global-declarations cannot change inside a scope"),
        ("(set-option :print-success 1)", "print-success takes true or false, not 1"),
        (
            "(set-option :timeout)",
            "check-time-limit takes a whole number of up to 18 digits, and none was given",
        ),
        ('(set-option :regular-output-channel ".")', "cannot write to .: Is a directory"),
        ("(check-sat-assuming (1))", "expected a term of sort Bool, found one of sort Int"),
        ("(check-sat-using (try-for smt))", "try-for takes a tactic and a number of milliseconds"),
    ],
)
def test_commands_out_of_place(script, cause):
    assert causes(script, "--forgive-errors")[-1].endswith(cause)


def test_a_faulty_command_changes_nothing():
    faults = f"(assert (and false (! true :named n) y))(pop 1){X}(get-unsat-core)(check-sat-assuming (x))"
    lines = replies(
        f"{X}(assert (= x 1))(check-sat){faults}(get-value (x))(declare-const n Bool)(check-sat)",
        "--forgive-errors",
    )
    assert [line[:6] for line in lines] == ["sat", *["(error"] * 5, "((x 1)", "sat"]


@pytest.mark.parametrize("command", ["(assert (< (^ 2 x) 0))", "(define-fun-rec f () Int (^ 2 f))"])
def test_a_refusal_puts_sat_in_doubt_until_it_is_popped(command):
    script = f"""{X}(push 2){command}(push)(check-sat)(get-info :reason-unknown)(get-model)
        (assert false)(check-sat)(pop)(check-sat)(pop)(check-sat)"""
    refusal, *rest = causes(script)
    assert "not supported" in refusal
    no_model = "model is not available: get-model needs the answer sat, and the last one was unknown"
    assert rest == ["unknown", "(:reason-unknown incomplete)", no_model, "unsat", "unknown", "sat"]


def test_a_global_recursive_definition_is_a_doubt_until_reset():
    script = """(set-option :global-declarations true)(push)(define-fun-rec f () Int (^ 2 f))
        (pop)(check-sat)(reset-assertions)(check-sat)(reset)(check-sat)"""
    assert replies(script)[1:] == ["unknown", "unknown", "sat"]


def test_a_refused_question_leaves_no_doubt():
    lines = causes(f"{X}(check-sat-assuming ((< (^ 2 x) 0)))(check-sat)")
    assert lines == ["unknown exponents and irrational powers are not supported: (^ 2 x)", "unknown", "sat"]


def test_errors_are_one_well_quoted_line():
    assert replies('\n (assert |a"\nb|)') == ['(error "line 2 column 10: unknown constant |a"" b|")']


# ---- Options and information


@pytest.mark.parametrize(
    ("command", "reply"),
    [
        ("(get-info :name)", '(:name "farkas")'),
        ("(get-info :version)", f'(:version "{VERSION}")'),
        ("(get-info :error-behavior)", "(:error-behavior continued-execution)"),
        ("(get-info :reason-unknown)", '(:reason-unknown "")'),
        ("(get-info :status)", "unsupported"),
        ("(get-option :print-success)", "true"),
        ("(get-option :regular-output-channel)", '"stdout"'),
        ("(get-option :produce-proofs)", "false"),
        ("(get-option :no-such)", "unsupported"),
        ("(set-option :no-such 1)", "unsupported"),
        ("(set-option :produce-proofs true)", "success"),
        ("(set-option :produce-abducts true)", "unsupported"),
        ("(set-option :produce-proofs false)", "success"),
        ("(set-option :time-limit 0)", "unsupported"),
        ("(set-option :smt.arith.solver 2)", "success"),
        ("(set-option :auto_config false)", "success"),
        ("(set-option :smtlib2_compliant false)", "success"),
        ("(set-logic QF_AUFBVFPDTLIRA)", "success"),
        ("(set-logic QF_LIAR)", "unsupported"),
        ('(echo "a ""b""")', '"a ""b"""'),
    ],
)
def test_single_replies(command, reply):
    assert replies(command, "--print-success") == [reply]


def test_the_status_of_a_script_is_not_believed():
    assert replies("(set-info :status unsat)(check-sat)") == ["sat"]


def test_output_channels(tmp_path):
    script = """(set-option :regular-output-channel "replies")(set-option :diagnostic-output-channel "notes")
        (set-option :verbosity 1)(check-sat)(set-option :regular-output-channel "stdout")(echo "back")"""
    (tmp_path / "replies").write_text("earlier\n")
    assert replies(script, cwd=tmp_path) == ['"back"']
    assert (tmp_path / "replies").read_text() == "earlier\nsat\n"
    assert (tmp_path / "notes").read_text().startswith("; (:")


def test_statistics_are_one_list_of_attributes():
    answer, *lines = replies(f"{X}(assert (> x 0))(check-sat)", "--stats")
    words = " ".join(lines).removeprefix("(").removesuffix(")").split()
    statistics = dict(zip(words[::2], map(float, words[1::2]), strict=True))
    assert answer == "sat"
    assert {":conflicts", ":decisions", ":propagations", ":pivots", ":reading-seconds"} <= set(statistics)
    assert statistics[":peak-megabytes"] > 0
