# SPDX-License-Identifier: GPL-2.0-only
"""From a file's bytes to text with plain punctuation and line ends."""

import re

from .steps import Refusal

MAX_BYTES = 1 << 20

COPY_IT_OUT = "copy the init code from it into a text file"
OTHER_FILES = {
    rb"\s*%PDF": f"a PDF; {COPY_IT_OUT}",
    rb"PK.*word/|{\\rtf": f"a Word file; {COPY_IT_OUT}",
    rb"PK.*xl/": f"an Excel file; {COPY_IT_OUT}, or save it as CSV",
    rb"\xd0\xcf\x11\xe0": f"a Word or Excel file; {COPY_IT_OUT}",
    rb"PK\x03\x04|Rar!|7z\xbc\xaf": "a ZIP or other archive; unpack it, and import the init file",
    rb"(.*\n)?@@ -\d": "a patch; apply it, and import the file that it changes",
}

FULL_WIDTH_FORMS = {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
ODD_SPACES = dict.fromkeys("\f\xa0\u202f\u3000", " ")
LOOK_ALIKES = {"\u3001": ",", "\xd7": "x", "\u3010": "[", "\u3011": "]"}
INVISIBLE_MARKS = dict.fromkeys("\ufeff\u200b\x1a", "")
PLAIN = str.maketrans(FULL_WIDTH_FORMS | ODD_SPACES | LOOK_ALIKES | INVISIBLE_MARKS)

LINE_END = re.compile(r"\r{0,2}\n|\r")


def check_kind_of_file(data: bytes) -> None:
    for magic, kind in OTHER_FILES.items():
        if re.match(magic, data, re.S):
            raise Refusal(0, f"this is {kind}")
    if len(data) > MAX_BYTES:
        raise Refusal(0, "this is over 1 MiB, so it is no init sequence")


def likely_encodings(data: bytes) -> list[str]:
    has_wide_mark = data[:2] in (b"\xff\xfe", b"\xfe\xff")
    if has_wide_mark or data.count(0) > len(data) // 8:
        order = "le" if data[1::2].count(0) > data[::2].count(0) else "be"
        return [f"utf-32-{order}", f"utf-16-{order}"]

    # The second byte of a GBK character can look like ASCII, so GBK has to be decoded.
    return ["utf-8", "gb18030", "latin1"]


def decode(data: bytes) -> str:
    check_kind_of_file(data)
    for encoding in likely_encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return LINE_END.sub("\n", text).translate(PLAIN)
    raise Refusal(0, "this is not a text file, or it is damaged")
