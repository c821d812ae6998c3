; Scheduling: a chair, a table and a shelf are each sawn and then painted. There is one saw and one booth.
; Can all be done in 11 hours? (In 10 they cannot.) The variables are starting times.
(set-option :produce-models true)
(set-logic QF_IDL)
(set-info :status sat)

(declare-const opening Int)
(declare-const saw-chair Int)    ; 2 hours
(declare-const paint-chair Int)  ; 4 hours
(declare-const saw-table Int)    ; 4 hours
(declare-const paint-table Int)  ; 3 hours
(declare-const saw-shelf Int)    ; 3 hours
(declare-const paint-shelf Int)  ; 2 hours

(define-fun precedes ((a Int) (a-hours Int) (b Int)) Bool (>= (- b a) a-hours))
(define-fun apart ((a Int) (a-hours Int) (b Int) (b-hours Int)) Bool
  (or (precedes a a-hours b) (precedes b b-hours a)))

(assert (= opening 0))
(assert (and (<= opening saw-chair) (precedes saw-chair 2 paint-chair) (<= (- paint-chair opening) 7)))
(assert (and (<= opening saw-table) (precedes saw-table 4 paint-table) (<= (- paint-table opening) 8)))
(assert (and (<= opening saw-shelf) (precedes saw-shelf 3 paint-shelf) (<= (- paint-shelf opening) 9)))

(assert (apart saw-chair 2 saw-table 4))
(assert (apart saw-chair 2 saw-shelf 3))
(assert (apart saw-table 4 saw-shelf 3))
(assert (apart paint-chair 4 paint-table 3))
(assert (apart paint-chair 4 paint-shelf 2))
(assert (apart paint-table 3 paint-shelf 2))

(check-sat)
(get-model)
(get-value ((- paint-shelf saw-shelf)))
