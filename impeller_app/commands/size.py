"""`impeller size`."""

import impeller
from impeller_app.options import Json, SpecSource, takes_spec
from impeller_app.results import result_json
from impeller_app.summary import print_result
from impeller_app.terminal import print_json


@takes_spec
def size(source: SpecSource, as_json: Json = False) -> None:
    """One sound design for a duty, at once and without a search."""
    file = source.read()
    result = impeller.size(file.spec)
    if as_json:
        print_json(result_json(result, file.units))
    else:
        print_result(result, file.units)
