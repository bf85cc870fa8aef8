from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from tutor.trace.distributions import f_critical, f_tail, t_critical, t_tails

FREEDOM = st.sampled_from([1, 2, 5, 17, 160, 19_999])


@given(st.decimals("0.001", "400", places=3), st.integers(1, 60), FREEDOM)
def test_f_tails_agree_with_scipy(f, top, bottom):
    assert float(f_tail(f, Decimal(top), Decimal(bottom))) == pytest.approx(
        stats.f.sf(float(f), top, bottom), rel=1e-8, abs=1e-250
    )


@given(st.sampled_from(["0.000001", "0.01", "0.05", "0.5", "0.999"]), st.integers(1, 60), FREEDOM)
def test_critical_values_agree_with_scipy(chance, top, bottom):
    assert float(f_critical(Decimal(chance), Decimal(top), Decimal(bottom))) == pytest.approx(
        stats.f.isf(float(chance), top, bottom), rel=1e-7
    )
    assert float(t_critical(Decimal(chance), Decimal(bottom))) == pytest.approx(
        stats.t.isf(float(chance) / 2, bottom), rel=1e-7
    )


def test_a_far_tail_keeps_its_digits():
    """Excel's figure, in Winston's Marketing Analytics, figure 10-14."""
    assert float(t_tails(Decimal("337.6547179"), Decimal(160))) == pytest.approx(3.3475e-230, rel=1e-4)
