"""Run as a program: a PDF on standard input, and one page of it as PNG on standard output.

It has a process of its own so that a PDF that hangs or crashes PDFium takes nothing with it.
"""

import sys

UNREADABLE, NO_SUCH_PAGE = 3, 4


def main(page_number: int, longest_side: int) -> int:
    import pypdfium2

    try:
        document = pypdfium2.PdfDocument(sys.stdin.buffer.read())
        if not 1 <= page_number <= len(document):
            print(len(document))
            return NO_SUCH_PAGE
        page = document[page_number - 1]
        bitmap = page.render(scale=(longest_side - 1) / max(page.get_size()))
    except pypdfium2.PdfiumError:
        return UNREADABLE
    bitmap.to_pil().save(sys.stdout.buffer, "PNG", compress_level=3)
    return 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
