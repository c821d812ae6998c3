"""The passes, in the order in which a batch goes through them."""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    Ref,
    Shape,
    complement,
    is_integral,
    operand,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.formula.logic import parity
from cython.cimports.farkas.solver.preprocess.batch import Batch
from cython.cimports.farkas.solver.preprocess.bounding import Bounding
from cython.cimports.farkas.solver.preprocess.common_equalities import CommonEqualities
from cython.cimports.farkas.solver.preprocess.domains import Domains
from cython.cimports.farkas.solver.preprocess.elimination import Elimination
from cython.cimports.farkas.solver.preprocess.lifting import Lifting
from cython.cimports.farkas.solver.preprocess.offsets import Offsets
from cython.cimports.farkas.solver.preprocess.pseudo_boolean import PseudoBoolean
from cython.cimports.farkas.solver.preprocess.tables import Tables
from cython.cimports.farkas.solver.preprocess.unconstrained import Unconstrained
from cython.cimports.farkas.solver.settings import PassSettings
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.statistics import Statistics

from farkas.solver.support.loading import load

FEWEST_CHARGES = 16


class Passes:
    def __init__(self, batch: Batch, settings: PassSettings, statistics: Statistics) -> None:
        self.batch = batch
        self.settings = settings
        self.statistics = statistics

    def run(self, are_facts: cython.bint) -> None:
        """Roots that are not facts each keep their place and their meaning."""
        if are_facts:
            self.use_facts()
        if self.may_run(self.settings.ite_offsets and not self.keeps_differences):
            Offsets(self.batch).run()
        if self.may_run(self.prefers_clauses):
            PseudoBoolean(self.batch).run()
        if self.may_run(self.settings.lift_ite):
            Lifting(self.batch).run()
        if self.may_run(are_facts):
            self.batch.split_conjunctions()
        if self.may_run(
            are_facts and self.settings.clause_sums and self.serves_simplex and has_long_sum(self.batch)
        ):
            if sums := load("farkas.solver.preprocess.counting", "Counting")(self.batch).run():
                self.statistics.count("clause-sums", sums)

    def run_before_refinement(self, are_facts: cython.bint) -> None:
        """Only substitutes. Each definition stays a fact, since triggers and the model need its terms."""
        batch = self.batch
        if not are_facts:
            return
        originals = cython.declare(vector[Ref], batch.carried)
        batch.split_conjunctions()
        self.eliminate()
        for position in range(originals.size()):
            variable, value = originals[position], batch.carried[position]
            shape = shape_of(batch.graph, variable)
            if variable == value or shape not in (Shape.PROPOSITION, Shape.UNKNOWN, Shape.OBJECT):
                continue
            if batch.graph.journal is not None:
                batch.graph.journal.cite(batch.graph.journal.carried_links[position])
            if shape == Shape.PROPOSITION:
                batch.add_fact(complement(parity(batch.graph, variable, value)))
            elif shape == Shape.UNKNOWN:
                batch.add_fact(batch.linear.compare(variable, Shape.EQUALS, value))
            else:
                batch.add_fact(batch.objects.same(variable, value))

    def use_facts(self) -> None:
        batch = self.batch
        batch.split_conjunctions()
        if self.has_objects:
            self.use_equalities()
        if self.may_run(batch.roots.size() // self.most_paired >= self.most_paired // 2):
            gather = load("farkas.solver.preprocess.disequations", "gather_disequations")
            if found := gather(batch, self.most_paired + 1):
                self.statistics.count("distinct-cliques", found)
                self.has_made_distinct = True
        if self.may_run(self.settings.case_tables and not self.keeps_differences):
            tables: Tables = Tables(batch, self.prefers_clauses)
            tables.run()
            self.suits_other_passes |= self.looks_at_domains and tables.charges >= FEWEST_CHARGES
        if not self.prefers_clauses:
            self.eliminate()
        if self.may_run(self.settings.bound_analysis) and Bounding(batch).run():
            self.eliminate()
        if self.may_run(self.settings.unconstrained) and batch.first == 1:
            self.statistics.eliminated_variables += Unconstrained(batch).run()
        if self.may_run(self.settings.pseudo_boolean and self.looks_at_domains):
            domains = Domains(batch)
            if domains.cover_most_variables():
                self.suits_other_passes = True
                if self.prefers_clauses:
                    domains.run()

    def use_equalities(self) -> None:
        if self.may_run(self.settings.symmetry_breaking and self.may_lose_models):
            clauses = load("farkas.solver.preprocess.symmetry", "Symmetry")(self.batch).run()
            self.statistics.count("symmetry-clauses", clauses)
            self.has_lost_models = clauses > 0
        if self.may_run(self.settings.common_equalities):
            common = load("farkas.solver.preprocess.common_equalities", "CommonEqualities")(self.batch)
            self.statistics.count("common-equalities", cython.cast(CommonEqualities, common).run())

    def eliminate(self) -> None:
        if self.may_run(self.settings.eliminate_variables):
            self.statistics.eliminated_variables += Elimination(self.batch).run()

    def may_run(self, is_enabled: cython.bint) -> cython.bint:
        return is_enabled and not exhausted(self.batch.budget)


@cython.cfunc
@cython.exceptval(check=False)
def has_long_sum(batch: Batch) -> cython.bint:
    """Of three integers or more."""
    for node in range(batch.first, batch.graph.nodes.size()):
        if shape_of(batch.graph, ref_to(node)) == Shape.SUM and batch.graph.nodes[node].arity > 2:
            if is_integral(batch.graph, operand(batch.graph, ref_to(node), 0)):
                return True
    return False
