"""Decides which web addresses may be recorded, and which IP addresses may be connected to."""

import re
import socket
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from typing import NamedTuple
from urllib.parse import quote

from ada_url import URL, join_url

from ..model import TariffError

_PORTS = {"http": 80, "https": 443}
_LONGEST = 2000
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
# A NAT64 gateway passes these on to the IPv4 address in their last 32 bits.
_TRANSLATED = ip_network("64:ff9b::/96")


class Target(NamedTuple):
    """The parts of a web address that a request needs. `path` includes the query."""

    secure: bool
    host: str
    port: int
    path: str

    @property
    def authority(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return host if self.port == _PORTS["https" if self.secure else "http"] else f"{host}:{self.port}"


def target_of(url: str) -> Target:
    """Return an address in parts, or raise TariffError. No error repeats the address, which may hold a password."""
    _require_web_address(url)
    try:
        parts = URL(url)
        # The resolver encodes the name in this way, and refuses an empty or overlong label.
        host = parts.hostname.strip("[]").encode("idna").decode()
    except ValueError:
        raise TariffError("the address has no valid host or port; copy it from a browser") from None
    if parts.username or parts.password:
        raise TariffError("the address holds a user name or password, which the archive would publish; leave it out")
    scheme = parts.protocol.removesuffix(":")
    return Target(scheme == "https", host, int(parts.port or _PORTS[scheme]), parts.pathname + parts.search)


def joined(base: str, link: str, encoding: str = "utf-8") -> str | None:
    """Return where a link leads by the URL standard, less its fragment, or None if it is no address.

    A browser sends a query in the `encoding` of the page that holds the link.
    """
    path, mark, query = link.partition("#")[0].partition("?")
    if not encoding.startswith("utf"):
        query = _NOT_ASCII.sub(lambda found: quote(found[0], encoding=encoding, errors="xmlcharrefreplace"), query)
    try:
        return join_url(base, path + mark + query).partition("#")[0].replace("\\", "%5C")
    except ValueError:
        return None


def _require_web_address(url: str) -> None:
    if not url.startswith(("http://", "https://")):
        raise TariffError("only http and https are fetched; give an address that starts with https://")
    if len(url) > _LONGEST or not url.isprintable() or re.search(r"[\s\\]", url):
        raise TariffError("the address is too long, or holds a space or control character; write a space as %20")


def resolve(host: str, port: int) -> list[str]:
    return list(dict.fromkeys(str(found[4][0]) for found in socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)))


def permitted_ips(target: Target, *, allow_local: bool) -> list[str]:
    """Return the IP addresses to connect to, or raise TariffError if one is private and that is not allowed.

    Nothing looks the name up again, so a second answer cannot slip past this check.
    """
    ips = resolve(target.host, target.port)
    private = [ip for ip in ips if not is_public(ip_address(ip))]
    if private and not allow_local:
        raise TariffError(f"{target.host} is a loopback or private address ({private[0]}); --allow-local permits it")
    return ips


def is_public(ip: IPv4Address | IPv6Address) -> bool:
    """Return whether an IP address, or the IPv4 address that it wraps, is on the public internet."""
    if isinstance(ip, IPv6Address):
        if ip in _TRANSLATED:
            return is_public(IPv4Address(ip.packed[-4:]))
        if inner := ip.ipv4_mapped or ip.sixtofour:
            return is_public(inner)
        if ip.is_site_local:
            return False
    return ip.is_global and not (ip.is_multicast or ip.is_reserved)
