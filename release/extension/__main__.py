"""Builds in the checkout. Usage: python -m release.extension FLAVOUR [FOLDER OF PROBES ...]"""

import sys

from release.extension.building import build_extension, build_probe, put_beside
from release.extension.compiler import Compiler
from release.extension.sources import IMPORTER, sources_in

if __name__ == "__main__":
    compiler = Compiler(sys.argv[1])
    put_beside(IMPORTER, build_extension(compiler))
    for probe in sources_in(*sys.argv[2:]):
        if probe.is_compiled:
            put_beside(probe.path, build_probe(compiler, probe))
