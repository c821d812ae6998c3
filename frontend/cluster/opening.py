"""Finds Dask, which only --cluster needs, and opens the cluster before the script is read."""

import sys

from farkas.frontend.options.table import OptionError, Options, Value
from farkas.frontend.process.limits import Limits
from farkas.frontend.process.output import Output

TYPE_CHECKING = False  # the standalone bundle has no `typing`
if TYPE_CHECKING:
    from farkas.frontend.cluster.connection import Cluster


def open_cluster(chosen: dict[str, Value], limits: Limits, output: Output) -> "Cluster":
    """Raises OptionError."""
    options = Options(chosen)
    if getattr(sys, "frozen", False):
        raise OptionError("--cluster needs Dask, which the bundle lacks: install farkas[cluster] with pip")
    import signal

    signal.signal(signal.SIGINT, signal.SIG_DFL)  # there is no check yet for Ctrl-C to stop
    load_dask()
    from farkas.frontend.cluster.connection import Cluster

    cluster = Cluster(options, limits, output)
    limits.catch_signals()
    return cluster


def load_dask() -> None:
    import logging
    import site
    import warnings

    if sys.flags.no_site:  # as in a checkout, for the sake of start-up
        site.main()
    logging.disable()  # Dask logs tracebacks for failures that are explained here
    warnings.simplefilter("ignore")
    try:
        import distributed  # noqa: F401
    except ImportError as error:
        advice = "run `pip install distributed`, or install farkas with its extra [cluster]"
        raise OptionError(f"--cluster needs Dask ({error}): {advice}") from None
    except ValueError as error:
        raise OptionError(f"Dask cannot read its configuration: {error}") from None
