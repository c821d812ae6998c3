; As farkas wrote its proof: a long xor, double negations, and sums that need more than Alethe's reading.
(declare-const p Bool) (declare-const q Bool) (declare-const step Bool)
(declare-const i Int) (declare-const x Real)
(assert (xor p q step))
(assert (not (not (= p q))))
(assert (=> step (and (< 0 (* 2 i (abs 3)) x) (< (/ x 2) 3.0))))
(check-sat)
