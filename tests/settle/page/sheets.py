"""An invented rate sheet whose labels the importer does not know."""

import io

from reportlab.pdfgen.canvas import Canvas


def rows(standing="14.25", flow="0.5120", effective="Effective March 1, 2024"):
    return [
        ("Larkspur Gas Company",),
        ("RATE SCHEDULE R-1",),
        ("RESIDENTIAL GAS SERVICE",),
        (effective,),
        (),
        ("MONTHLY RATE",),
        ("Hearth readiness", f"${standing} per month"),
        ("Pipeway throughput", f"${flow} per Ccf"),
        ("Lantern club", "$3.10", "$4.20", "$5.30"),
        (),
        ("RATE SCHEDULE C-1",),
        ("COMMERCIAL GAS SERVICE",),
        (effective,),
        (),
        ("MONTHLY RATE",),
        ("Customer Charge", "$31.00 per month"),
        ("Volumetric Charge", "$0.4410 per Ccf"),
    ]


def as_pdf(table, prepare=lambda canvas: None, **options):
    stream = io.BytesIO()
    canvas = Canvas(stream, pagesize=(612, 792), invariant=True, **options)
    prepare(canvas)
    for number, row in enumerate(table):
        canvas.setFont("Helvetica-Bold" if len(row) == 1 else "Helvetica", 12)
        for left, cell in zip((72, 260, 380, 470), row, strict=False):
            canvas.drawString(left, 720 - 24 * number, cell)
    canvas.save()
    return stream.getvalue()


def as_text(table):
    return "".join("".join(cell.ljust(30) for cell in row).rstrip() + "\n" for row in table).encode()
