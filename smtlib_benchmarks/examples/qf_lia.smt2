; A bug in binary search: with 32-bit integers, can (low + high) / 2 fall outside [low, high]?
; It can, when the sum wraps around. The model is a failing input.
(set-option :produce-models true)
(set-logic QF_LIA)
(set-info :status sat)

(declare-const low Int)
(declare-const high Int)

(define-fun wrap ((n Int)) Int (- (mod (+ n 2147483648) 4294967296) 2147483648))
; Division in C rounds towards zero; div rounds down.
(define-fun halve ((n Int)) Int (ite (>= n 0) (div n 2) (- (div (- n) 2))))
(define-fun middle () Int (halve (wrap (+ low high))))

(assert (<= 0 low high 2147483647))
(assert (not (<= low middle high)))

(check-sat)
(get-model)
(get-value (middle))
