; Shipping: move 47.5 tonnes with whole vans (3.5 t, at 200 each) and whole trucks (12 t, at 550 each),
; plus 8 for each tonne that goes by truck. Every vehicle leaves at least 90% full, and the budget is 2750.
(set-option :produce-models true)
(set-logic QF_LIRA)
(set-info :status sat)

(declare-const vans Int)
(declare-const trucks Int)
(declare-const by-van Real)
(declare-const by-truck Real)

(define-fun well-filled ((load Real) (capacity Real)) Bool (<= (* 0.9 capacity) load capacity))
(define-fun cost () Real (+ (to_real (+ (* 200 vans) (* 550 trucks))) (* 8.0 by-truck)))

(assert (and (>= vans 1) (>= trucks 1)))
(assert (= (+ by-van by-truck) 47.5))
(assert (well-filled by-van (* 3.5 (to_real vans))))
(assert (well-filled by-truck (* 12.0 (to_real trucks))))
(assert (<= cost 2750.0))

(check-sat)
(get-model)
(get-value (cost (to_int cost)))
