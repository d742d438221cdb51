import pytest

from indexer.errors import QueryError
from indexer.query.filters import conditions
from indexer.query.values import typed

SPELLINGS = [
    (1850, ["1850", " 1850 ", "1850.0", 1850.0, "+1850", "1,850", "1.85e3"]),
    (3, ["03"]),
    (-2.5, ["-2.5", "-2,50"]),
    (1234567890123456789, ["1234567890123456789"]),
    (True, ["true", "TRUE", True]),
    (None, ["", "  ", float("nan")]),
    ("2020-03", ["2020-03", "March 2020", "Mar. 2020"]),
    (
        "2020-03-25",
        [
            "2020-03-25",
            "2020/3/25",
            "25.3.2020",
            "25. 03. 2020",
            "25/03/2020",
            "3/25/2020",
            "25 March 2020",
            "March 25th, 2020",
            "25-Mar-2020",
            "2020-03-25 00:00:00",
        ],
    ),
    (
        "2020-03-25T10:30:00",
        [
            "2020-03-25T10:30Z",
            "2020-03-25 12:30:00.5+02:00",
            "2020-03-25 10:30:00 UTC",
            "Wed Mar 25 10:30:00 +0000 2020",
            "Wed, 25 Mar 2020 05:30:00 -0500",
        ],
    ),
    *((text, [text]) for text in ["007", "12e45", "03/05/2020", "1.2.3", "Marx 1867", "NA"]),
]


@pytest.mark.parametrize(("value", "spellings"), SPELLINGS)
def test_a_value_is_typed_alike_however_it_is_spelt(value, spellings):
    for spelling in [*spellings, *[value] * (value is not None)]:  # Stored ones are typed again.
        assert repr(typed(spelling)) == repr(value), spelling


@pytest.mark.parametrize(
    ("bounds", "problem"),
    [({}, "needs a from"), ({"from": 9, "to": 2}, "ends before"), ({"from": 1, "to": "z"}, "kind")],
)
def test_a_senseless_range_is_refused(bounds, problem):
    with pytest.raises(QueryError, match=problem):
        conditions({"year": bounds})
