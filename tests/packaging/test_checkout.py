"""What can be tested without building a package. `make test-install` runs the files named try_*."""

import shutil
import subprocess

import pytest

from farkas.frontend.cli.manual import man_page, roff
from farkas.frontend.options.table import GROUPS
from release import notices
from smtlib_benchmarks.running.solvers import find_executable
from tests.frontend.running import without_sanitizer
from tests.packaging.tracks import Tracks
from tests.packaging.using import REPOSITORY, assert_is_the_man_page, assert_solves_among_namesakes


class TestEntryScripts(Tracks):
    @pytest.fixture
    def entry(self, tmp_path):
        folder = tmp_path / "the bundle"
        shutil.copytree(REPOSITORY / "release/smtcomp", folder / "smtcomp")
        (folder / "farkas").symlink_to(find_executable("farkas"))
        return folder / "smtcomp"


@without_sanitizer
def test_modules_of_the_user_do_not_hide_ours(tmp_path):
    assert_solves_among_namesakes(find_executable("farkas"), tmp_path)


def test_the_man_page_has_every_option():
    assert_is_the_man_page(man_page(), find_executable("farkas"))


@pytest.mark.skipif(not shutil.which("groff"), reason="groff is not installed")
@without_sanitizer
def test_the_man_page_is_typeset_as_written():
    awkward = r".so 'a' \fB--b"
    command = ["groff", "-man", "-Tascii", "-P-cbou", "-rLL=1000n", "-ww"]
    typeset = subprocess.run(command, input=f"{man_page()}{roff(awkward)}\n", capture_output=True, text=True)
    assert typeset.stderr == ""
    texts = [awkward, *(option.help for group in GROUPS.values() for option in group)]
    assert [text for text in texts if text not in " ".join(typeset.stdout.split())] == []


def test_a_library_without_a_licence_is_not_distributed(tmp_path):
    with pytest.raises(SystemExit, match="licence of libunheard"):
        notices.write_notices(tmp_path, [notices.system_library(tmp_path / "libunheard.so.1")])
