"""Who is asking, and whether they can change anything."""

import re
from functools import cached_property
from typing import Annotated

from fastapi import Depends, Form, Request

from tailwatch.storage.permissions import can_record_actions
from tailwatch.web.access import Access, Role

SESSION_PATHS = ("/sign-in", "/sign-out")  # the only forms that are sent but store nothing

# Forms do not nest, and users' text has its "<" and ">" escaped.
_POSTED_FORM = re.compile(r'<form\b(?=[^>]*\smethod="post")([^>]*)>.*?</form>', re.DOTALL)


class Viewer:
    """Who is looking at a page, and what they may do. Every template has one, as `viewer`."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self._access: Access = request.app.state.access
        self.role = self._access.role_of(request)
        self.name = self._access.proxy.name_in(request) if self._access.proxy else None

    @property
    def refusal(self) -> str | None:
        """Why this person is not allowed to make changes, if they are not."""
        if self.role is not Role.ACT:
            return "The read-only token cannot make changes."
        if self._access.proxy and self.name is None:
            return "Changes need your name from the sign-in proxy, and it gave none."
        return None

    @cached_property
    def obstacle(self) -> str | None:
        """Why a change cannot be made, whether the cause is the person or the database."""
        if self.refusal or can_record_actions(self._request.app.state.store.database()):
            return self.refusal
        return "This dashboard cannot write to its database, so it cannot make changes."

    def without_useless_forms(self, html: str) -> str:
        """Leave out each form that would make a change, unless this viewer can make one."""

        def kept(form: re.Match[str]) -> str:
            for_session = any(f' action="{path}"' in form[1] for path in SESSION_PATHS)
            return form[0] if for_session or not self.obstacle else ""

        return _POSTED_FORM.sub(kept, html)


def _actor(request: Request, by: Annotated[str, Form()] = "") -> str:
    return Viewer(request).name or by


# The name for the audit trail: the proxy's if there is one, or else the one typed in the form.
Actor = Annotated[str, Depends(_actor)]
