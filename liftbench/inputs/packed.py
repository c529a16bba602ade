"""Bytes as one word of text, which a design file or a document's property can hold."""

from __future__ import annotations

import base64
import zlib

from liftbench.inputs.limits import LARGEST_SHAPE


def packed(data: bytes) -> str:
    return base64.b64encode(zlib.compress(data, 9)).decode()


def unpacked(text: str) -> bytes:
    """Raises `ValueError` for what is damaged or too large."""
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.b64decode(text, validate=True), LARGEST_SHAPE)
    except zlib.error as error:
        raise ValueError(error) from error
    if not inflater.eof:
        raise ValueError("it is cut short, or too large")
    return data
