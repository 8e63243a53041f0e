#include "engine/decomp/weight/arithmetic.h"

void nr_arithmetic_plain_chance(const NrArithmetic *self, guint64 *weight, gsize width,
                                guint component G_GNUC_UNUSED, mpq_srcptr fail, NrEvent event)
{
    mpz_srcptr denominator = mpq_denref(fail);
    if (event != NR_EVENT_UP) {
        self->set(self, weight, width, event == NR_EVENT_DOWN ? mpq_numref(fail) : denominator,
                  denominator);
        return;
    }
    mpz_t up;
    mpz_init(up);
    mpz_sub(up, denominator, mpq_numref(fail));
    self->set(self, weight, width, up, denominator);
    mpz_clear(up);
}

void nr_arithmetic_set_one(const NrArithmetic *self, guint64 *weight, gsize width)
{
    static const mp_limb_t limb = 1;
    mpz_t one;
    mpz_roinit_n(one, &limb, 1);
    self->set(self, weight, width, one, one);
}
