"""Bayesian graphical compositional regression for microbiome data.

>>> fit = bgcr.run(table=table, metadata=metadata, tree=tree, group="diet")
>>> fit.taxa[fit.taxa.headline]
"""

from importlib.metadata import version

from ._fit import Fit
from ._messages import BgcrError, BgcrWarning, InputError
from ._run import run

__version__ = version("bgcr")
__all__ = ["BgcrError", "BgcrWarning", "Fit", "InputError", "run"]
