"""A refusal comes with those that wait behind it, and with values that end them all."""

import shlex

import pytest

from liftbench.errors import DesignError
from liftbench.machines import describe
from liftbench.machines.refusals import with_the_rest
from liftbench.storage.sources import read_source


def said_of(*settings):
    design = read_source("lift-table", list(settings)).design
    with pytest.raises(DesignError) as refused:
        describe(design)
    return with_the_rest(design, refused.value).splitlines()


@pytest.mark.parametrize(
    "settings", [("cylinder_rod=200 mm",), ("cylinder_rod=200 mm", "cross_member_section=RHS 300x100x6")]
)
def test_values_that_are_offered_can_be_built(settings):
    *later, offer = said_of(*settings)
    offered = shlex.split(offer.removeprefix("It can be built with ").removesuffix("."))[1::2]
    assert len(later) == len(settings) - 1 and len(offered) == len(settings)
    assert describe(read_source("lift-table", offered).design).machine.parts


def test_duty_that_no_few_values_suit_is_sent_to_the_sizer():
    lines = said_of("platform_length=1300 mm", "platform_width=1000 mm")
    assert lines[-1].startswith("'liftbench size'")
