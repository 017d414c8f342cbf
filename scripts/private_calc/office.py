"""A running Calc, and the connection to it."""

import contextlib
import os
import signal
import subprocess
import time
from pathlib import Path
from typing import Any

import uno
from com.sun.star.connection import NoConnectException
from com.sun.star.frame.DispatchResultState import SUCCESS
from com.sun.star.lang import DisposedException, IllegalArgumentException

from .profile import EXTENSION, Profile
from .sheets import properties

START_SECONDS = 120
# Calc is stopped with its workbooks open, which would leave them locked.
NO_LOCK_FILES = {"/org.openoffice.Office.Common/Misc/UseLocking": "false"}


class CommandFailed(Exception):
    """A command of the Structural menu refused; the message is what its dialog would have said."""


class Calc:
    """Runs for the length of a `with` block: headless, or on the X `display` given.

    Without a `profile` it makes one, installs `extension` there unless that is None, and deletes it afterwards.
    """

    def __init__(self, extension: Path | None = EXTENSION, *, locale: str | None = None, display: str | None = None,
                 profile: Profile | None = None) -> None:
        self._extension, self._locale, self._display, self._given_profile = extension, locale, display, profile
        self._cleanup = contextlib.ExitStack()

    def __enter__(self) -> "Calc":
        with contextlib.ExitStack() as cleanup:
            self.profile = self._given_profile or Profile(self._locale, NO_LOCK_FILES)
            if not self._given_profile:
                cleanup.callback(self.profile.delete)
                if self._extension:
                    self.profile.install(self._extension)
            address = f"pipe,name={self.profile.home.name};urp;"
            environment = self.profile.environment()
            if self._display:
                environment |= {"DISPLAY": self._display, "SAL_USE_VCLPLUGIN": "gen"}  # Needs no desktop.
            self._process = subprocess.Popen(
                [*self.profile.launcher, "soffice", "--nodefault" if self._display else "--headless", "--nologo",
                 "--norestore", "--nolockcheck", self.profile.option, f"--accept={address}"],
                env=environment, start_new_session=True)
            cleanup.callback(self._stop)
            self.context = self._connect(address)
            self.desktop = self.service("com.sun.star.frame.Desktop")
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(self, *exception: object) -> None:
        self._cleanup.close()

    @property
    def pid(self) -> int:
        """Of the process that calculates, which the launcher starts."""
        children = [file.read_text() for file in Path(f"/proc/{self._process.pid}/task").glob("*/children")]
        return int(("".join(children).split() or [str(self._process.pid)])[0])

    def service(self, name: str) -> Any:
        return self.context.ServiceManager.createInstanceWithContext(name, self.context)

    def new(self, **options: Any) -> Any:
        return self._load("private:factory/scalc", **options)

    def open(self, path: Path | str, **options: Any) -> Any:
        return self._load(Path(path).resolve().as_uri(), **options)

    def command(self, book: Any, name: str, **arguments: Any) -> Any:
        """Runs a command of the Structural menu without its dialogs (docs/menu.md), and gives its result."""
        outcome = self.service("com.sun.star.frame.DispatchHelper").executeDispatch(
            book.CurrentController.Frame, f"org.structuralanalysis:{name}", "", 0, properties(Silent=True, **arguments))
        if outcome is None or outcome.State != SUCCESS:
            raise CommandFailed(outcome.Result if outcome else f"There is no command {name}.")
        return outcome.Result

    def quit(self) -> int:
        """Ends it as File ▸ Exit would, but saves nothing. Gives its exit status."""
        for book in list(self.desktop.Components):
            book.close(True)
        with contextlib.suppress(DisposedException):  # It may be gone before it has answered.
            self.desktop.terminate()
        return self._process.wait(START_SECONDS)

    def _load(self, url: str, **options: Any) -> Any:
        book = None
        options = {"Hidden": not self._display} | options
        with contextlib.suppress(IllegalArgumentException):
            book = self.desktop.loadComponentFromURL(url, "_blank", 0, properties(**options))
        if book is None:
            raise OSError(f"Calc cannot open {url}")
        return book

    def _connect(self, address: str) -> Any:
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
        deadline = time.monotonic() + START_SECONDS
        while time.monotonic() < deadline and self._process.poll() is None:
            with contextlib.suppress(NoConnectException):
                return resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
            time.sleep(0.1)
        raise TimeoutError("Calc did not start")

    def _stop(self) -> None:
        """Nothing in a throw-away profile is worth a slow, orderly exit, and a hung Calc must go too."""
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.wait()
        Path(f"/tmp/OSL_PIPE_{os.geteuid()}_{self.profile.home.name}").unlink(missing_ok=True)
