"""STEP strings, with the escapes of the standard and the raw encodings that exporters write instead."""

import re

_ESCAPE = re.compile(
    r"\\X2\\(?P<utf16>(?:[0-9A-Fa-f]{4})*)\\X0\\|\\X4\\(?P<utf32>(?:[0-9A-Fa-f]{8})*)\\X0\\"
    r"|(?P<bytes>(?:\\X\\[0-9A-Fa-f]{2}|\\S\\[ -~])+)|\\P(?P<page>[A-I])\\|\\\\"
)
_ESCAPED_BYTE = re.compile(r"\\X\\(..)|\\S\\(.)")
_HANGUL = re.compile("[가-힣]")
_NOT_PLAIN = re.compile("[\U00010000-\U0010ffff]+|[^ -~\U00010000-\U0010ffff]+")
_RAW_RUN = re.compile(rb"[\x80-\xff][\x41-\xff]*")


def _decoded(raw: bytes, encoding: str) -> str | None:
    try:
        return raw.decode(encoding)
    except UnicodeDecodeError:
        return None


def raw_encoding(data: bytes) -> str:
    """The encoding of the bytes above 127, which the standard forbids and exporters write all the same."""
    runs = set() if data.isascii() else set(_RAW_RUN.findall(data))
    foreign = [run for run in runs if _decoded(run, "utf-8") is None]
    if not foreign:
        return "utf-8"
    # CP949 also accepts many Western words, but as rare syllables that EUC-KR lacks.
    korean = sum(_decoded(run, "euc-kr") is not None for run in foreign)
    return "cp949" if 2 * korean >= len(foreign) else "cp1252"


def _raw_text(raw: bytes, encoding: str) -> str:
    # A file that has been through two programs can hold two encodings.
    as_utf8 = _decoded(raw, "utf-8")
    if as_utf8 is not None and (encoding != "cp949" or _HANGUL.search(as_utf8)):
        return as_utf8
    return raw.decode(encoding, "replace")


def _escaped_bytes(escapes: str, page: str) -> str:
    raw = bytes(int(code, 16) if code else ord(low) + 128 for code, low in _ESCAPED_BYTE.findall(escapes))
    # Some exporters escape Korean byte by byte. No Western word has four accented letters in a row.
    for encoding in ("utf-8", "euc-kr") if len(raw) >= 4 and page == "iso8859-1" else ():
        text = _decoded(raw, encoding)
        if text and all(_HANGUL.match(letter) for letter in text):
            return text
    return raw.decode(page if "\\S\\" in escapes else "iso8859-1", "replace")


def decode(raw: bytes, encoding: str) -> str:
    """The text between a string's quotes. A backslash that starts no escape stays a backslash."""
    raw = raw.replace(b"''", b"'").translate(None, b"\r\n")
    text = raw.decode() if raw.isascii() else _raw_text(raw, encoding)
    return _unescaped(text) if "\\" in text else text


def _unescaped(text: str) -> str:
    page = "iso8859-1"

    def unescaped(match: re.Match[str]) -> str:
        nonlocal page
        match match.lastgroup:
            case "utf16":
                return bytes.fromhex(match["utf16"]).decode("utf-16-be", "replace")
            case "utf32":
                return bytes.fromhex(match["utf32"]).decode("utf-32-be", "replace")
            case "bytes":
                return _escaped_bytes(match["bytes"], page)
            case "page":
                page = f"iso8859-{ord(match['page']) - ord('A') + 1}"
                return ""
        return "\\"

    return _ESCAPE.sub(unescaped, text)


def _escaped(match: re.Match[str]) -> str:
    marker, encoding = ("X4", "utf-32-be") if match[0] > "\uffff" else ("X2", "utf-16-be")
    return f"\\{marker}\\{match[0].encode(encoding, 'replace').hex().upper()}\\X0\\"


def encode(text: str) -> str:
    """A quoted string in plain ASCII, which is valid in a file of any encoding."""
    plain = text.replace("\\", "\\\\").replace("'", "''")
    return "'" + _NOT_PLAIN.sub(_escaped, plain) + "'"
