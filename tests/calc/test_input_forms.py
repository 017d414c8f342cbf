"""One beam, in the forms that files and people bring it. Each gives the clean result or says what is wrong."""

import pytest

from private_calc import Calc, save, write_rows
from support import enter, exactly

# A propped cantilever: the prop carries 3wL/8 = 3 · 2.5 · 6.4 / 8.
BEAM = "NODE,A,0,0\nNODE,B,6.4,0\nMEMBER,AB,A,B,EI\nSUPPORT,A,FIXED\nSUPPORT,B,ROLLER\nUDL,AB,DOWN,2.5\n"
PROP_FORCE = 6
CONTINENTAL = BEAM.replace(",", ";").replace(".", ",")
MODEL = "A1:H30"

UTF8, WINDOWS_1252, UTF16 = 76, 1, 65535
ENGLISH, GERMAN = 1033, 1031

FORMS = {
    "lower case": BEAM.lower(),
    "spaces": BEAM.replace(",", " , "),
    "no-break spaces": BEAM.replace(",", "\u00a0,\u202f"),
    "two byte-order marks": "\ufeff\ufeff" + BEAM,
    "Windows line ends": BEAM.replace("\n", "\r\n"),
    "accents, stored both ways": BEAM.replace("MEMBER,AB", "MEMBER,Träger").replace("UDL,AB", "UDL,TRA\u0308GER"),
    "other scripts": BEAM.replace("MEMBER,AB", "MEMBER,Балка梁").replace("UDL,AB", "UDL,бАЛКА梁"),
    "decimal commas left as text": CONTINENTAL,
    "a true minus sign": BEAM.replace("DOWN,2.5", "Y,\u22122.5"),
    "title, labels, empty rows and columns": "Lintel L1\n\n,,Row,Name,X,Y\n,," + BEAM.replace("\n", "\n\n,,"),
    "nodes named by numbers": BEAM.replace(",A,", ",1,").replace(",B,", ",2.0,"),
}


def open_csv(calc, text, *, encoding="utf-8", charset=UTF8, language=ENGLISH, separator=None, dates=False):
    path = calc.profile.home / "model.csv"
    path.write_bytes(text.encode(encoding))
    separator = separator or (";" if ";" in text else ",")
    options = f"{ord(separator)},34,{charset},1,,{language},false,{str(dates).lower()}"
    return calc.open(path, FilterName="Text - txt - csv (StarCalc)", FilterOptions=options)


def read(book, model=MODEL):
    """The model's status line, and the prop's force or None. Closes the workbook."""
    sheet = book.Sheets.getByIndex(0)
    status = enter(sheet, "K1", f"=SA_CHECK({model})").String
    force = enter(sheet, "K2", f'=INDEX(SA_FRAMESOLVE({model};"REACTIONS");3;3)')
    value = None if force.getError() else force.Value
    book.close(True)
    return status, value


def assert_clean(book, model=MODEL):
    status, force = read(book, model)
    assert status.startswith("OK"), status
    assert force == exactly(PROP_FORCE)


def assert_refused(book, *words):
    status, force = read(book)
    assert status.startswith("ERROR") and all(word in status for word in words), status
    assert force is None


@pytest.mark.parametrize("form", FORMS)
def test_a_form_reads_alike_as_csv_and_as_xlsx(calc, form):
    book = open_csv(calc, FORMS[form])
    save(book, calc.profile.home / "model.xlsx")
    assert_clean(book)
    assert_clean(calc.open(calc.profile.home / "model.xlsx"))


def test_other_encodings(calc):
    assert_clean(open_csv(calc, BEAM.replace("AB", "Träger"), encoding="utf-16", charset=UTF16))
    assert_clean(open_csv(calc, BEAM.replace("AB", "Träger"), encoding="cp1252", charset=WINDOWS_1252))


def test_numbers_as_text_in_whole_columns(calc):
    book = calc.new()
    write_rows(book.Sheets.getByIndex(0), "A3", [line.split(",") for line in BEAM.splitlines()])
    assert_clean(book, "A:E")


def test_a_file_split_at_the_wrong_separator_says_so(calc):
    assert_refused(open_csv(calc, BEAM, separator=";"), "row 1", "one cell")


def test_a_number_that_reads_two_ways_is_refused(calc):
    book = open_csv(calc, BEAM)
    book.Sheets.getByIndex(0).getCellRangeByName("D6").String = "2,500"
    assert_refused(book, "row 6", "two ways")


def test_a_name_that_became_a_date_is_pointed_out(calc):
    status, force = read(open_csv(calc, BEAM.replace("AB", "1/2"), dates=True))
    assert status.startswith("WARNING") and "date" in status, status
    assert force == exactly(PROP_FORCE)


def test_names_that_became_one_number_are_refused(calc):
    assert_refused(open_csv(calc, BEAM.replace(",A,", ",1.1,").replace(",B,", ",1.10,")), "repeated", "as text")


def test_a_german_calc():
    with Calc(locale="de-DE") as german:
        assert_clean(open_csv(german, CONTINENTAL, language=GERMAN))
        assert_clean(open_csv(german, BEAM, language=GERMAN))  # Decimal points stay text.
        with_units = "UNITS;kN;m\n" + CONTINENTAL.replace("6,4", "6400,0 mm").replace("2,5", "2,5 N/mm")
        assert_clean(open_csv(german, with_units, language=GERMAN))
