"""The link to the present state, and its QR code."""

import ipaddress
import socket
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from urllib.parse import urlencode, urlsplit

import psutil
import segno

from becsi_ui.lessons.shelf import fits_a_link
from becsi_ui.messages.specs import CopySpec
from becsi_ui.navigation import EVERY_NETWORK
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.widgets import figure, note, notice, option_segments
from becsi_ui.state.screen import Screen

_QUIET_ZONE, _DENSE = 4, 90


def _is_loopback(host: str) -> bool:
    with suppress(ValueError):
        address = ipaddress.ip_address(host)
        return address.is_loopback or address.is_unspecified
    return host == "localhost" or host.endswith(".localhost")


def _is_own_name(host: str) -> bool:
    """Whether this is the machine's bare or .local name, which a phone seldom resolves."""
    bare_name = socket.gethostname().lower().partition(".")[0]
    return host.rstrip(".") in (bare_name, f"{bare_name}.local", f"{bare_name}.localdomain")


def network_addresses() -> list[str]:
    """This machine's own addresses, read from its interfaces. Nothing is sent."""
    up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    return [
        entry.address
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if name in up
        and entry.family == socket.AF_INET
        and not entry.address.startswith(("127.", "169.254."))
    ]


def hosts_for_the_room(page_url: str, listening_on: str) -> list[str]:
    """The hosts under which a phone may reach the page, the likeliest first.

    There are none if only this computer can reach it.
    """
    host = urlsplit(page_url).hostname or ""
    addresses = network_addresses() if listening_on in EVERY_NETWORK else []
    if _is_loopback(host):
        return addresses
    return [*addresses, host] if _is_own_name(host) else [host]


@lru_cache(maxsize=16)
def qr_picture(link: str) -> Node | None:
    try:
        rows = segno.make_qr(link, error="L", mask=0).matrix
    except segno.DataOverflowError:
        return None
    dark = "".join(
        f"M{x} {y}h1v1h-1z"
        for y, row in enumerate(rows)
        for x, is_dark in enumerate(row)
        if is_dark
    )
    start, side = -_QUIET_ZONE, len(rows) + 2 * _QUIET_ZONE
    return h(
        "svg.picture.qr",
        h("rect", x=start, y=start, width=side, height=side, fill="#fff"),
        h("path", d=dark, fill="#000"),
        viewBox=f"{start} {start} {side} {side}",
        shape_rendering="crispEdges",
        role="img",
        aria_label="QR code of the link",
        data_dense=len(rows) > _DENSE,
    )


def sharing(page_url: str, listening_on: str, query: Mapping[str, str], screen: Screen) -> Node:
    if "s" not in query:
        return notice(
            "This scenario is too large for a link. Export it as JSON, and send the file."
        )
    if not fits_a_link(query.get("lesson", "")):
        return notice("This lesson is too long for a link. Export it as TOML, and send the file.")
    hosts, parts = hosts_for_the_room(page_url, listening_on), urlsplit(page_url)
    choices = {host: host for host in hosts}
    if hosts and (chosen := screen.choice("host", choices)) != parts.hostname:
        parts = parts._replace(netloc=f"{chosen}:{parts.port}" if parts.port else chosen)
    # Presenter mode is left out of the link, because those who open it need the menu.
    shared = {name: value for name, value in query.items() if name not in ("present", "host")}
    link = parts._replace(path=parts.path or "/", query=urlencode(shared)).geturl()
    picture = qr_picture(link)
    closed = notice(
        h("b", "Only this computer can open the link. "),
        "To open it to the room, start the app with ",
        h("code", "becsi --host 0.0.0.0"),
        " or ",
        h("code", "python scripts/run.py --host 0.0.0.0"),
        ", on the same network as the phones, and reload this page.",
    )
    return h(
        "div.stack",
        None if hosts else closed,
        figure("qr-code", picture) if picture else note("The link is too long for a QR code."),
        option_segments("Network", "host", choices, parts.hostname or "") if hosts[1:] else None,
        h("becsi-copy.row", spec=CopySpec(text=link)),
    )
