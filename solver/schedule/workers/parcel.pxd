from farkas.solver.formula.model cimport Model
from farkas.solver.terms.store cimport TermStore

cdef object pack_model(TermStore terms, Model model)
cdef Model unpack_model(TermStore terms, object parcel)
