"""A client for the mbsp scheduling service.

    schedule = mbsp.Client(url, token).submit(graph, processors=4).wait()

The manual is docs/python.md in mbsp's repository.
"""

from ._client import Client
from ._errors import Error, JobCancelled, JobFailed, Problem, Unreachable, WaitTimeout
from ._job import Job
from ._schedule import Compute, Phases, Schedule, Superstep
from ._status import Incumbent, Status
from ._version import __version__

__all__ = [
    "Client",
    "Compute",
    "Error",
    "Incumbent",
    "Job",
    "JobCancelled",
    "JobFailed",
    "Phases",
    "Problem",
    "Schedule",
    "Status",
    "Superstep",
    "Unreachable",
    "WaitTimeout",
    "__version__",
]
