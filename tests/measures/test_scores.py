import numpy as np
from hypothesis import given

from tailwatch.measures.ranks import tail_ranks
from tailwatch.measures.scores import scores
from tailwatch.monitors.shifts import BETS
from tests.measures.samples import samples


@given(samples())
def test_every_bet_is_fair_and_none_can_lose_everything(sample):
    r, s = map(tail_ranks, sample)
    z = np.nan_to_num(scores(r, s, len(r) // 5))
    np.testing.assert_allclose(z.mean(axis=1), 0, atol=1e-12)
    assert np.abs(z).max() * max(BETS) < 1


@given(samples())
def test_a_days_score_does_not_depend_on_its_place(sample):
    r, s = map(tail_ranks, sample)
    np.testing.assert_allclose(scores(r[::-1], s[::-1], 4)[:, ::-1], scores(r, s, 4), atol=1e-9)


@given(samples())
def test_swapping_the_series_negates_asymmetry_and_keeps_strength(sample):
    r, s = map(tail_ranks, sample)
    np.testing.assert_allclose(scores(s, r, 4), scores(r, s, 4) * [[-1], [1]], atol=1e-9)
