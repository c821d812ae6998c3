; Fischer's mutual exclusion: a process that finds the lock free writes its name to it within 1.5 time units,
; waits more than 1.5, and enters if the lock still holds its name. Can two processes both enter?
; No, and only because the wait is strictly longer. The variables are the times of the events.
(set-logic QF_RDL)
(set-info :status unsat)

(declare-const a-finds-free Real)
(declare-const a-writes Real)
(declare-const a-enters Real)
(declare-const b-finds-free Real)
(declare-const b-writes Real)
(declare-const b-enters Real)

(define-fun keeps-timing ((finds-free Real) (writes Real) (enters Real)) Bool
  (and (<= finds-free writes) (<= (- writes finds-free) 1.5) (> (- enters writes) 1.5)))
(assert (keeps-timing a-finds-free a-writes a-enters))
(assert (keeps-timing b-finds-free b-writes b-enters))

; Each found the lock free, so the other had not written yet.
(assert (and (<= a-finds-free b-writes) (<= b-finds-free a-writes)))

; Each still found its own name, so the other did not write while it waited.
(assert (or (< b-writes a-writes) (>= b-writes a-enters)))
(assert (or (< a-writes b-writes) (>= a-writes b-enters)))

(check-sat)
