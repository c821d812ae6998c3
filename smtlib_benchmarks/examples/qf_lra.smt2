; Blending: mix a tonne of solder that is 60% tin and at most 38% lead from three alloys, for under 17.5 a kilo.
; The supplier of the cheapest alloy sells either nothing or at least 400 kg.
(set-option :produce-models true)
(set-logic QF_LRA)
(set-info :status sat)

(declare-const plumbing Real)   ; kg of 30% tin, 70% lead, at  9 a kilo
(declare-const eutectic Real)   ; kg of 63% tin, 37% lead, at 17 a kilo
(declare-const lead-free Real)  ; kg of 90% tin,  no lead, at 26 a kilo

(define-fun tin () Real (+ (* 0.3 plumbing) (* 0.63 eutectic) (* 0.9 lead-free)))
(define-fun lead () Real (+ (* 0.7 plumbing) (* 0.37 eutectic)))
(define-fun cost () Real (+ (* 9 plumbing) (* 17 eutectic) (* 26 lead-free)))

(assert (and (>= eutectic 0) (>= lead-free 0)))
(assert (or (= plumbing 0) (>= plumbing 400)))
(assert (= (+ plumbing eutectic lead-free) 1000))
(assert (= tin 600))
(assert (<= lead 380))
(assert (< cost 17500))

(check-sat)
(get-model)
(get-value (lead cost))
