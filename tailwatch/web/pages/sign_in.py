"""A browser trades the token for a cookie."""

from typing import Annotated

from fastapi import APIRouter, Form, Request, Response
from fastapi.responses import RedirectResponse

from tailwatch.web.access import COOKIE, SESSION_SECONDS, Access, local_path
from tailwatch.web.responses import page

router = APIRouter()


@router.get("/sign-in")
def form(request: Request, next: str = "/") -> Response:
    if request.app.state.access.admits(request):
        return RedirectResponse(local_path(next), 303)
    return page(request, "sign_in.html", next=next, refused=False)


@router.post("/sign-in")
def sign_in(
    request: Request, token: Annotated[str, Form()] = "", next: Annotated[str, Form()] = "/"
) -> Response:
    access: Access = request.app.state.access
    if not access.is_token(token):
        return page(request, "sign_in.html", 401, next=next, refused=True)
    response = RedirectResponse(local_path(next), 303)
    # Behind a proxy that ends TLS, only the browser's Origin tells that the page is secure.
    secure = request.headers.get("origin", request.url.scheme).startswith("https")
    # Lax, not Strict, so that a link in an alert's mail arrives signed in.
    response.set_cookie(
        COOKIE, access.new_session(), SESSION_SECONDS, secure=secure, httponly=True, samesite="lax"
    )
    return response


@router.post("/sign-out")
def sign_out() -> Response:
    response = RedirectResponse("/sign-in", 303)
    response.delete_cookie(COOKIE)
    return response
