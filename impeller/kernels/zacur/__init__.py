"""The design-point method of E. Zacur, *Desarrollo de una metodología para el diseño de bombas centrífugas*,
Instituto Balseiro, 2003. Numbers in brackets are its equations; docs/zacur2003.md lists the misprints mended.

Inside this package, as in the thesis, β is measured from the meridian, and x = (r − R1)/(R2 − R1).
"""
