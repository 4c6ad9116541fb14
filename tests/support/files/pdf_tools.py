"""Reads a PDF with Poppler, which shares no code with the product."""

import subprocess
import tempfile


def _run(tool, pdf, *arguments):
    with tempfile.NamedTemporaryFile(suffix=".pdf") as file:
        file.write(pdf)
        file.flush()
        return subprocess.run([tool, file.name, *arguments], capture_output=True, text=True).stdout


def text_of(pdf, *options):
    return _run("pdftotext", pdf, "-", *options)


def signatures_in(pdf):
    return _run("pdfsig", pdf)


def fonts_in(pdf):
    return _run("pdffonts", pdf).splitlines()[2:]


def with_one_byte_changed(pdf):
    """Inside the first stream, so that the file still opens."""
    at = pdf.index(b"stream\n") + 20
    return pdf[:at] + bytes([pdf[at] ^ 1]) + pdf[at + 1 :]
