"""Plans the maritime patrol flight that sights the most ships on the fuel you have.

>>> plan = seasweep.plan(ships, base="EGHQ", range="600nm", output="briefing.html")
>>> plan.to_geodataframe("waypoints")

Each keyword is the command's flag of that name. The work is done by the program in the same wheel.
"""

from ._commands import export, hindcast, plan, programme, score, ships, tracks
from ._results import (
    Hindcast,
    Notice,
    Plan,
    Programme,
    Result,
    SafetyWarning,
    SeasweepWarning,
    Ships,
    Tracks,
)
from ._scenario import Scenario
from .client.errors import (
    InfeasibleError,
    InputError,
    OutputError,
    ProgramError,
    SeasweepError,
    UsageError,
)
from .client.schema import SCHEMA as _SCHEMA

__version__ = _SCHEMA.version
__all__ = [
    "Hindcast",
    "InfeasibleError",
    "InputError",
    "Notice",
    "OutputError",
    "Plan",
    "ProgramError",
    "Programme",
    "Result",
    "SafetyWarning",
    "Scenario",
    "SeasweepError",
    "SeasweepWarning",
    "Ships",
    "Tracks",
    "UsageError",
    "export",
    "hindcast",
    "plan",
    "programme",
    "score",
    "ships",
    "tracks",
]
