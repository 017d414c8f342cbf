"""A LibreOffice user profile in a temporary folder."""

import os
import pwd
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from xml.sax.saxutils import escape

ROOT = Path(__file__).resolve().parents[2]
EXTENSION = Path(os.environ.get("SA_EXTENSION", ROOT / "build" / "structural-analysis.oxt"))

QUIET_START = {
    "/org.openoffice.Office.Common/Misc/ShowTipOfTheDay": "false",
    "/org.openoffice.Office.Common/Misc/FirstRun": "false",
    "/org.openoffice.Setup/Product/ooSetupLastVersion": "99.9",
}


class Profile:
    """`settings` maps configuration paths to values; `locale`, such as de-DE, sets how numbers are read and shown.
    `folder` is its name. LibreOffice's programs are started through the command `launcher`, if there is one."""

    def __init__(self, locale: str | None = None, settings: dict[str, str] | None = None, *, folder: str = "profile",
                 launcher: Sequence[str] = ()) -> None:
        self.launcher = launcher
        self.home = Path(tempfile.mkdtemp(prefix="structural-analysis-"))
        self._folder = self.home / folder
        self.option = f"-env:UserInstallation={self._folder.as_uri()}"
        values = QUIET_START | (settings or {})
        if locale:
            values["/org.openoffice.Setup/L10N/ooSetupSystemLocale"] = locale
        self._configure(values)

    def environment(self) -> dict[str, str]:
        """For a process that is to leave nothing in the user's home folder."""
        path = f"/usr/bin:/bin:{os.environ.get('PATH', '')}"
        return {"HOME": str(self.home), "TMPDIR": str(self.home), "PATH": path, "LANG": "C.UTF-8"}

    def install(self, extension: Path) -> None:
        copy = shutil.copy(extension, self.home)
        self.unopkg("add", copy)
        os.remove(copy)

    def unopkg(self, *arguments: str) -> str:
        """unopkg serves ordinary users only, so root lends the profile to `nobody` for the while."""
        identity = []
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            identity = ["setpriv", f"--reuid={nobody.pw_uid}", f"--regid={nobody.pw_gid}", "--clear-groups"]
            self._give_to(nobody.pw_uid, nobody.pw_gid)
        try:
            done = subprocess.run([*self.launcher, *identity, "unopkg", *arguments, self.option], cwd=self.home,
                                  env=self.environment(), capture_output=True, text=True, timeout=300)
        finally:
            if identity:
                self._give_to(os.geteuid(), os.getegid())
        if done.returncode:
            raise RuntimeError(f"unopkg {arguments[0]} failed: {done.stdout}{done.stderr}")
        return str(done.stdout)

    def delete(self) -> None:
        shutil.rmtree(self.home, ignore_errors=True)

    def _give_to(self, user: int, group: int) -> None:
        for path in [self.home, *self.home.rglob("*")]:
            os.chown(path, user, group, follow_symlinks=False)

    def _configure(self, values: dict[str, str]) -> None:
        items = ""
        for key, value in values.items():
            path, name = key.rsplit("/", 1)
            items += f'<item oor:path="{path}"><prop oor:name="{name}"><value>{escape(value)}</value></prop></item>\n'
        file = self._folder / "user" / "registrymodifications.xcu"
        file.parent.mkdir(parents=True)
        file.write_text(f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">\n{items}</oor:items>\n')
