"""Compiled physics on bare floats, one file per effect. SI units; angles in radians from the tangent.

Most correlations are attributed to J. F. Gülich, *Centrifugal Pumps*, 2nd ed. They are second-hand: the book
was not opened. A mark tells how well each is attested: [2] seen in two sources or more, [1] in one,
[?] unconfirmed. "Ours" is a closure of this project's own.
"""
