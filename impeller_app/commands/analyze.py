"""`impeller analyze`."""

import impeller
from impeller.files import whole_folder
from impeller_app.options import Force, Json, OptionalOutFolder, SpecSource, takes_spec
from impeller_app.results import result_json, write_design
from impeller_app.summary import print_result, print_written
from impeller_app.terminal import print_json


@takes_spec
def analyze(
    source: SpecSource, out: OptionalOutFolder = None, force: Force = False, as_json: Json = False
) -> None:
    """Duty point, curves, losses and rules of a given geometry."""
    file = source.read()
    result = impeller.analyze(file.spec)
    if out is not None:
        with whole_folder(out, force) as draft:
            write_design(draft, result, file.units)
    if as_json:
        print_json(result_json(result, file.units))
        return
    print_result(result, file.units, details=True)
    if out is not None:
        print_written(out, ["design.toml", "result.json"])
