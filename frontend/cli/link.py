"""--link-z3: the link through which a tool that looks for Z3 finds farkas."""

import os
import sys

from farkas.frontend.options.table import OptionError


def link_z3(folder: str) -> str:
    """Returns the link's path. Only the same link may be there already."""
    is_bundle = getattr(sys, "frozen", False)
    executable = os.path.realpath(sys.executable if is_bundle else sys.argv[0])
    link = os.path.join(folder, "z3")
    if os.path.realpath(link) == executable:
        return link
    if os.path.lexists(link):
        raise OptionError(f"{link} exists already, and is left as it is")
    try:
        os.makedirs(folder, exist_ok=True)
        os.symlink(executable, link)
    except OSError as error:
        raise OptionError(f"cannot make {link}: {error.strerror}") from None
    return link
