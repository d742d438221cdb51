import numpy as np

from lra.arrays import unit
from lra.encoder.whitening import fit_whitening, whitened


def test_what_varies_within_every_relation_is_damped_for_new_relations_too():
    generator = np.random.default_rng(0)
    loud, shared = generator.normal(size=(2, 40)), generator.normal(size=40)

    def relation():
        names = 2 * generator.normal(size=(20, 5, 2)) @ loud
        rows = shared + generator.normal(size=(5, 40)) + names + generator.normal(size=(20, 5, 40))
        return unit(rows.reshape(20, -1))

    def separation(rows):
        cosines = rows @ rows.T
        return (cosines[:10, 10:20, None] > cosines[:10, None, 20:]).mean()

    whitening = fit_whitening([relation() for _ in range(10)])
    rows = np.vstack([relation(), relation()])
    assert separation(whitened(rows, whitening)) > max(0.9, separation(rows) + 0.1)

    def turned(rows):
        return rows.reshape(len(rows), 5, -1)[:, ::-1].reshape(len(rows), -1)

    np.testing.assert_allclose(whitened(turned(rows), whitening), turned(whitened(rows, whitening)))
    assert not whitened(np.zeros((1, 200)), whitening).any()
