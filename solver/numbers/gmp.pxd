cdef extern from "<gmp.h>" nogil:
    ctypedef unsigned long mp_limb_t
    ctypedef struct Mpz "__mpz_struct":
        int _mp_alloc

    void mpz_init(Mpz*)
    void mpz_realloc2(Mpz*, unsigned long bits)
    void mpz_roinit_n(Mpz*, const mp_limb_t*, long signed_size)
    void mpz_swap(Mpz*, Mpz*)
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
    void mpz_add(Mpz*, Mpz*, Mpz*)
    void mpz_sub(Mpz*, Mpz*, Mpz*)
    void mpz_mul(Mpz*, Mpz*, Mpz*)
    void mpz_addmul(Mpz*, Mpz*, Mpz*)
    void mpz_divexact(Mpz*, Mpz*, Mpz*)
    void mpz_fdiv_q(Mpz*, Mpz*, Mpz*)
    void mpz_fdiv_r(Mpz*, Mpz*, Mpz*)
    unsigned long mpz_fdiv_ui(Mpz*, unsigned long)
    void mpz_gcd(Mpz*, Mpz*, Mpz*)
