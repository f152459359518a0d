"""The commands' plain-letter messages, set as a data sheet would print them."""

import re
from functools import lru_cache

from impeller.rules import RULES
from impeller.spec import MODELS
from impeller_app import quantities as q

_PRINTED = {
    r"\b(m|mm|ft|in)3(?=/[hs]\b)": r"\1³",
    r"(?<=\d )(m|mm|in)2\b": r"\1²",
    r"(?<=\d) deg\b": "°",
    r"(?<![^\s(])-(?=\d)": "−",
    r"(?<=\d)%": " %",
}
_KINDS = {"m3/h": q.FLOW, "m/s": q.VELOCITY, "kW": q.POWER, "MPa": q.STRESS, "m": q.HEAD}
_QUANTITY = re.compile(rf"(\d+(?:\.\d+)?(?:e[+-]\d+)?) ({'|'.join(_KINDS)})(?![\w/])")


@lru_cache(maxsize=256)  # every design of a front repeats the rules' descriptions
def typeset(text: str) -> str:
    """With raised powers, degree signs and true minus signs."""
    for plain, printed in _PRINTED.items():
        text = re.sub(plain, printed, text)
    return text


def sentence(warning: str, units: q.Units) -> str:
    """A warning, which the physics words in SI, as a sentence in the reader's units."""
    subject = warning.partition(" ")[0]

    def converted(found: re.Match[str]) -> str:
        kind = _KINDS[found[2]]
        kind = q.LENGTH if kind is q.HEAD and subject in RULES else kind
        return units.show(q.read(found[0], kind, "warning"), kind, 3)

    text = typeset(_QUANTITY.sub(converted, warning) if units.us else warning).removesuffix(".")
    return f"{text if subject in (*RULES, *MODELS) else text[:1].upper() + text[1:]}."
