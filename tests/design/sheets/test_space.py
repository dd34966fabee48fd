import math

import numpy as np
import pytest

from transfermatrix.assessment.constraints import Limit, margin_to


def test_a_rules_margin_is_to_the_one_end_of_its_limit():
    assert margin_to(4.0, Limit(min=2.0), 0.0) == pytest.approx(math.log(2))
    assert margin_to(4.0, Limit(max=2.0), 0.0) == pytest.approx(-math.log(2))


@pytest.mark.parametrize("least", [2.0, np.array([0.0, 2.0])])
def test_a_rule_with_two_ends_is_refused(least):
    with pytest.raises(ValueError, match="two rules"):
        margin_to(1.0, Limit(least, 8.0), 0.0)
