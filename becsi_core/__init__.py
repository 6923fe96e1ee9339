"""Bounds, regions and codes for the broadcast erasure channel with feedback and side information.

The names listed here are the public interface; the modules behind them may change.
"""

from becsi_core.bounds.mwais import AcyclicSet, mwais
from becsi_core.bounds.nonlinear import EntropyBound, entropy_bound
from becsi_core.bounds.orders import Term, TimeBound
from becsi_core.bounds.shannon import ShannonBound, shannon_bound
from becsi_core.bounds.time_bound import order_bound, time_bound
from becsi_core.budget import Budget
from becsi_core.codes.best import best_code
from becsi_core.codes.decoder import decodes
from becsi_core.codes.paper import paper_code
from becsi_core.codes.xor_code import XorCode
from becsi_core.errors import BecsiError, InputError, LimitError
from becsi_core.feedback.programme import FeedbackPlan, feedback_plan
from becsi_core.formats.link import from_link, to_link
from becsi_core.formats.reader import Reading, load, load_all, read
from becsi_core.formats.scenario_json import to_json
from becsi_core.graphs import from_networkx, to_networkx
from becsi_core.presets import preset
from becsi_core.regions.achievable import Achievable, achievable_region
from becsi_core.regions.outer import outer_region
from becsi_core.regions.region import Facet, Region
from becsi_core.scenario import Scenario
from becsi_core.side_information import Equations, Share
from becsi_core.simulation.run import Run
from becsi_core.simulation.simulate import Estimate, estimate, simulate
from becsi_core.verdict import Mark, Verdict, solve

__all__ = [
    "Achievable",
    "AcyclicSet",
    "BecsiError",
    "Budget",
    "EntropyBound",
    "Equations",
    "Estimate",
    "Facet",
    "FeedbackPlan",
    "InputError",
    "LimitError",
    "Mark",
    "Reading",
    "Region",
    "Run",
    "Scenario",
    "ShannonBound",
    "Share",
    "Term",
    "TimeBound",
    "Verdict",
    "XorCode",
    "achievable_region",
    "best_code",
    "decodes",
    "entropy_bound",
    "estimate",
    "feedback_plan",
    "from_link",
    "from_networkx",
    "load",
    "load_all",
    "mwais",
    "order_bound",
    "outer_region",
    "paper_code",
    "preset",
    "read",
    "shannon_bound",
    "simulate",
    "solve",
    "time_bound",
    "to_json",
    "to_link",
    "to_networkx",
]
