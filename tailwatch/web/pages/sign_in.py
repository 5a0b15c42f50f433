"""A browser trades the token for a cookie."""

from typing import Annotated

from fastapi import APIRouter, Form, Request, Response
from fastapi.responses import RedirectResponse

from tailwatch.web.access import SESSION_SECONDS, Access, cookie_name, local_path
from tailwatch.web.responses import page

router = APIRouter()


@router.get("/sign-in")
def form(request: Request, next: str = "/") -> Response:
    if request.app.state.access.role_of(request):
        return RedirectResponse(local_path(next), 303)
    return page(request, "sign_in.html", next=next, refused=False)


@router.post("/sign-in")
def sign_in(
    request: Request, token: Annotated[str, Form()] = "", next: Annotated[str, Form()] = "/"
) -> Response:
    access: Access = request.app.state.access
    if (role := access.role_of_token(token)) is None:
        return page(request, "sign_in.html", 401, next=next, refused=True)
    response = RedirectResponse(local_path(next), 303)
    # Behind a proxy that ends TLS, only it and the browser know that the page is secure.
    scheme = request.headers.get("x-forwarded-proto", request.url.scheme)
    secure = request.headers.get("origin", scheme).startswith("https")
    # Lax, not Strict, so that a link in an alert's mail arrives signed in.
    response.set_cookie(
        cookie_name(request),
        access.new_session(role),
        SESSION_SECONDS,
        path=_cookie_path(request),
        secure=secure,
        httponly=True,
        samesite="lax",
    )
    return response


@router.post("/sign-out")
def sign_out(request: Request) -> Response:
    response = RedirectResponse("/sign-in", 303)
    response.delete_cookie(cookie_name(request), path=_cookie_path(request))
    return response


def _cookie_path(request: Request) -> str:
    """Keep the cookie to the prefix, away from other applications behind the same proxy."""
    return request.app.state.prefix or "/"
