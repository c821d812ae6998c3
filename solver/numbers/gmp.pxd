cdef extern from "<gmp.h>" nogil:
    ctypedef unsigned long mp_limb_t
    ctypedef struct Mpz "__mpz_struct":
        int _mp_alloc, _mp_size
        unsigned long* _mp_d

    void mpz_init(Mpz*)
    void mpz_clear(Mpz*)
    void mpz_realloc2(Mpz*, unsigned long bits)
    void mpz_set_si(Mpz*, long)
    int mpz_set_str(Mpz*, const char*, int base)
    char* mpz_get_str(char*, int base, Mpz*)
    long mpz_get_si(Mpz*)
    double mpz_get_d_2exp(long* exponent, Mpz*)
    bint mpz_fits_slong_p(Mpz*)
    size_t mpz_size(Mpz*)
    size_t mpz_sizeinbase(Mpz*, int base)
    int mpz_sgn(Mpz*)
    int mpz_cmp(Mpz*, Mpz*)
    void mpz_add(Mpz*, const Mpz*, const Mpz*)
    void mpz_sub(Mpz*, const Mpz*, const Mpz*)
    void mpz_mul(Mpz*, const Mpz*, const Mpz*)
    void mpz_addmul(Mpz*, const Mpz*, const Mpz*)
    void mpz_divexact(Mpz*, const Mpz*, const Mpz*)
    void mpz_fdiv_q(Mpz*, const Mpz*, const Mpz*)
    void mpz_fdiv_r(Mpz*, const Mpz*, const Mpz*)
    unsigned long mpz_fdiv_ui(Mpz*, unsigned long)
    void mpz_gcd(Mpz*, const Mpz*, const Mpz*)

ctypedef void (*Operation)(Mpz* result, const Mpz*, const Mpz*) noexcept nogil

# Room to show a small integer to GMP, for reading only.
cdef struct View:
    Mpz value
    mp_limb_t limb
