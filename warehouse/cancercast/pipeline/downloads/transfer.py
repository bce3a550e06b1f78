"""One download over HTTP, with time-outs and retries."""

import hashlib
import re
import time
from pathlib import Path
from urllib.parse import urljoin, urlsplit

import requests

from cancercast.progress import Detail
from cancercast_ingest.tables import limits

CONNECT_SECONDS = 15.0
SILENCE_SECONDS = 60.0
PAUSES = (1.0, 3.0, 10.0)
_PASSING = {408, 425, 429, 500, 502, 503, 504}
_CHUNK = 1 << 16


class DownloadError(Exception):
    """Why a download failed, in words that follow the source's name."""


class _PassingError(DownloadError):
    """A failure that another attempt may not meet."""


def download(url: str, target: Path, detail: Detail) -> str:
    """Write the file, and give its SHA-256 checksum."""
    for pause in PAUSES:
        try:
            return _attempt(url, target, detail)
        except _PassingError as error:
            detail(f"{error}; trying again in {pause:g} s")
            time.sleep(pause)
    try:
        return _attempt(url, target, detail)
    except _PassingError as error:
        raise DownloadError(f"{error}, in each of {len(PAUSES) + 1} attempts") from None


def _attempt(url: str, target: Path, detail: Detail) -> str:
    try:
        with requests.get(
            url,
            headers={"User-Agent": "cancercast", "Accept-Encoding": "identity"},
            hooks={"response": check_redirect},
            stream=True,
            timeout=(CONNECT_SECONDS, SILENCE_SECONDS),
        ) as response:
            if response.status_code != 200:
                kind = _PassingError if response.status_code in _PASSING else DownloadError
                raise kind(f"the server answered {response.status_code} {response.reason}")
            return _save(response, target, detail)
    except requests.exceptions.SSLError as error:
        if _is_about_the_certificate(error):
            raise DownloadError("the server's certificate could not be verified") from None
        raise _PassingError("the encrypted connection failed or broke off") from None
    except requests.Timeout:
        raise _PassingError("the server did not answer in time") from None
    except (requests.ConnectionError, requests.exceptions.ChunkedEncodingError):
        raise _PassingError("the connection failed, stalled or broke off") from None
    except requests.TooManyRedirects:
        raise DownloadError("the server redirects without end") from None
    except (requests.RequestException, ValueError) as error:
        raise DownloadError(f"the address or the answer is malformed ({type(error).__name__})") from None


def _is_about_the_certificate(error: BaseException | None) -> bool:
    """requests and urllib3 raise one error for all that goes wrong with TLS, and keep the cause behind it."""
    # ssl's errors of verification are ValueErrors, and so is urllib3's own for a wrong host name.
    while error and not isinstance(error, ValueError):
        error = error.__cause__ or error.__context__
    return error is not None


def check_redirect(response: requests.Response, **_: object) -> None:
    following = urljoin(response.url, response.headers["Location"]) if response.is_redirect else response.url
    if urlsplit(response.url).scheme == "https" != urlsplit(following).scheme:
        raise DownloadError("the server redirects to an address that is not encrypted")


def _save(response: requests.Response, target: Path, detail: Detail) -> str:
    declared = response.headers.get("Content-Length", "")
    expected = int(declared) if declared.isdigit() else 0
    _check_size(expected)
    digest, size = hashlib.sha256(), 0
    with target.open("wb") as file:
        for chunk in response.iter_content(_CHUNK):
            if not size and re.match(rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype|html)", chunk):
                raise DownloadError("the address gives a web page, not a data file")
            size += len(chunk)
            _check_size(size)
            file.write(chunk)
            digest.update(chunk)
            detail(f"{size / 1e6:.1f} of {expected / 1e6:.1f} MB" if expected else f"{size / 1e6:.1f} MB")
    # urllib3 1 does not notice a short answer. The declared length is that of the bytes sent, packed or not.
    if response.raw.tell() < expected and not response.raw.chunked:
        raise _PassingError("the connection failed, stalled or broke off")
    if not size:
        raise DownloadError("the server sent an empty file")
    return digest.hexdigest()


def _check_size(size: int) -> None:
    if size > limits.MAX_BYTES:
        raise DownloadError(f"it is over the limit of {limits.MAX_BYTES / 1e6:g} MB")
