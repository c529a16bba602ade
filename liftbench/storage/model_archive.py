"""The files within an .FCStd, and their XML, read within stated limits. Imports no FreeCAD."""

from __future__ import annotations

import struct
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

from liftbench.errors import DesignError
from liftbench.inputs.limits import LARGEST_DOCUMENT, LARGEST_MODEL, MOST_ELEMENTS, MOST_MODEL_FILES

_HEADER = struct.Struct("<4s2xHH8xI4xHH")
"""Signature, flags, method, packed size, and the lengths of the name and of the extra field."""
_SIZE_FOLLOWS = 8
_BLOCK = 2**14
_TOO_LARGE = "which is the limit. Save the machine in a document of its own."


class _LimitedTreeBuilder(TreeBuilder):
    _elements = 0

    def doctype(self, name: str, pubid: str, system: str) -> None:
        raise ValueError("it has a document type declaration")

    def start(self, tag: str, attributes: dict[str, str], /) -> Element:  # type: ignore[override]
        self._elements += 1
        if self._elements > MOST_ELEMENTS:
            raise DesignError(f"The document has over {MOST_ELEMENTS} elements, {_TOO_LARGE}")
        return super().start(tag, attributes)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Whatever goes wrong within is refused, with the file's name."""
    try:
        yield
    except DesignError as error:
        raise DesignError(f"{path}: {error}", error.key) from error
    except OSError as error:
        raise DesignError(f"{path} cannot be read: {error.strerror or error}.") from error
    except Exception as error:
        # Damage shows as an error of zipfile, of any of its codecs, of the XML parser or of a conversion
        raise DesignError(f"{path} is damaged, or is not a FreeCAD document ({error}).") from error


def main_document(path: Path) -> Element:
    """Its Document.xml."""
    with zipfile.ZipFile(path) as archive:
        return _parsed(_content(archive, "Document.xml"))


def texts_within(path: Path, names: Sequence[str]) -> Iterator[tuple[str, str]]:
    with zipfile.ZipFile(path) as archive:
        if sum(archive.getinfo(name).file_size for name in names) > LARGEST_MODEL:
            raise DesignError(f"The model unpacks to over {LARGEST_MODEL / 1e6:g} MB, {_TOO_LARGE}")
        for name in names:
            yield name, _content(archive, name).decode()


def _content(archive: zipfile.ZipFile, name: str) -> bytes:
    entry = archive.getinfo(name)
    _refuse_large_document(entry.file_size)
    _refuse_unusual_packing(entry.compress_type)
    with archive.open(entry) as file:
        # Without a size, zipfile unpacks all that there is, whatever size the entry states
        return file.read(entry.file_size + 1)


def as_freecad_reads(path: Path) -> Iterator[tuple[str, Element | None]]:
    """The name of each file within, and the XML of those from which FreeCAD restores objects.

    FreeCAD ignores the archive's directory. It reads the entries in turn, and takes the first for the document.
    """
    total = 0
    with path.open("rb") as file:
        for number in range(MOST_MODEL_FILES + 1):
            signature, flags, method, packed, name_length, extra = _HEADER.unpack(file.read(_HEADER.size))
            if number and signature == b"PK\1\2":
                return
            if signature != b"PK\3\4" or flags & _SIZE_FOLLOWS:
                raise ValueError("it is not packed as FreeCAD does it")
            name = file.read(name_length + extra)[:name_length].decode(errors="replace")
            wanted, text = not number or "GuiDocument.xml" in name, bytearray()
            for block in _unpacked(file, method, packed):
                total += len(block)
                if total > LARGEST_MODEL:
                    raise DesignError(f"The model unpacks to over {LARGEST_MODEL / 1e6:g} MB, {_TOO_LARGE}")
                if wanted:
                    text += block
                    _refuse_large_document(len(text))
            yield name, _parsed(bytes(text)) if wanted else None
    raise DesignError(f"The model holds over {MOST_MODEL_FILES} files, {_TOO_LARGE}")


def _unpacked(file: BinaryIO, method: int, packed: int) -> Iterator[bytes]:
    _refuse_unusual_packing(method)
    inflater = zlib.decompressobj(-zlib.MAX_WBITS) if method == zipfile.ZIP_DEFLATED else None
    for start in range(0, packed, _BLOCK):
        if not (block := file.read(min(_BLOCK, packed - start))):
            raise ValueError("it is cut short")
        yield inflater.decompress(block) if inflater else block
    if inflater and packed and not inflater.eof:
        raise ValueError("a file within it is cut short")


def _refuse_unusual_packing(method: int) -> None:
    if method not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError("it is not packed as FreeCAD does it")


def _refuse_large_document(size: int) -> None:
    if size > LARGEST_DOCUMENT:
        raise DesignError(f"The document unpacks to over {LARGEST_DOCUMENT / 1e6:g} MB, {_TOO_LARGE}")


def _parsed(text: bytes) -> Element:
    parser = XMLParser(target=_LimitedTreeBuilder())
    parser.feed(text)
    root: Element = parser.close()
    return root
