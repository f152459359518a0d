"""Any value in any key of any example is read, or refused with a message."""

import tomllib
from pathlib import Path

import tomli_w
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from impeller import InfeasibleError, InputError
from impeller_app.specfile import read_spec
from impeller_app.terminal import json_text

SPECS = [
    *sorted((Path(__file__).parents[3] / "examples").rglob("*.toml")),
    Path(__file__).parents[1] / "format-1" / "design.toml",
]
UNITS = ["m", "mm", "m3/h", "rpm", "Hz", "%", "bar", "deg", "h", "mm2", ""]
VALUES = st.recursive(
    st.booleans() | st.integers() | st.floats() | st.dates() | st.text(max_size=8)
    | st.builds("{} {}".format, st.sampled_from([0, -1, 1e-300, 0.5, 50, 1e29]), st.sampled_from(UNITS)),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["flow", "max", "x"]), inner),
    max_leaves=3,
)  # fmt: skip


def places(tree):
    """Each table or list, with each of its keys."""
    for key in tree if isinstance(tree, dict) else range(len(tree)):
        yield tree, key
        if isinstance(tree[key], dict | list):
            yield from places(tree[key])


@settings(
    derandomize=True, max_examples=200, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
@given(st.sampled_from(SPECS), st.data(), VALUES)
def test_what_is_read_can_be_stored_and_what_is_not_is_named(written, path, data, value):
    document = tomllib.loads(path.read_text(encoding="utf-8"))
    holder, key = data.draw(st.sampled_from(list(places(document))))
    holder[key] = value
    try:
        file = read_spec(written(tomli_w.dumps(document)))
        assert "speed" not in file.duty or file.spec.duty.speed > 0
    except (InputError, InfeasibleError) as error:
        assert any(name in str(error) for name in document)
    else:
        assert json_text(file.feature_tables())
