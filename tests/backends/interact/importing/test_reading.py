"""Files as spreadsheets save them, read with no server."""

import csv
import io
from datetime import date, time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from agent_tui.domain.errors import UsageError
from agent_tui_interact.importing.moments import DateOrder, read_date, read_time
from agent_tui_interact.importing.numbers import read_number
from agent_tui_interact.importing.reading import read_contacts


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "contacts.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_contacts(path)

    return read


CONTACTS = st.tuples(
    st.text("Aãçé'€,;\"", max_size=6),
    st.text("0123456789", min_size=10, max_size=11),
    st.text('aõ,;"\t\n', max_size=6).map(str.strip),
    st.integers(0, 2),
)


@given(
    contacts=st.lists(CONTACTS, min_size=1, max_size=5),
    delimiter=st.sampled_from(";,\t"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    line_end=st.sampled_from(["\r\n", "\n"]),
    header=st.sampled_from([("NOME", "Telefone", "observação"), ("name", "PHONE 1", "Notes")]),
    above=st.sampled_from(["", "sep={}\n", "Clientes, março; 2031\n\n", "Telefones{0}{0}\n"]),
)
def test_a_list_reads_the_same_however_it_was_saved(
    read, contacts, delimiter, encoding, line_end, header, above
):
    file = io.StringIO()
    file.write(above.format(delimiter))
    writer = csv.writer(file, delimiter=delimiter, lineterminator=line_end)
    writer.writerow(header)
    expected = []
    for name, number, notes, empty_rows in contacts:
        writer.writerows([[], ["", "", ""]][:empty_rows])
        expected.append((file.getvalue().count("\n") + 1, name, [number], notes))
        writer.writerow([name, f"({number[:2]}) {number[2:6]}-{number[6:]}", notes])
    reading = read(file.getvalue().encode(encoding))
    found = [(each.line, each.name, each.numbers, each.complement) for each in reading.entries]
    assert (found, reading.refused) == (expected, {})


@given(st.lists(st.sampled_from([b'"', b";", b"\x81", b"\xe3", b"\x1b", b"7", b"/", b"E+"])))
def test_a_damaged_row_is_accounted_for_and_costs_no_other(read, pieces):
    reading = read(b"Nome;Fone;Data\nx" + b"".join(pieces) + b"\nAna;4832817000;\n")
    assert sorted([*reading.refused, *(each.line for each in reading.entries)]) == [2, 3]
    assert reading.entries[-1].numbers == ["4832817000"]


def test_each_phone_column_gives_its_type_and_a_repeated_number_is_kept_once(read):
    header = "Tel. Residencial;CELULAR;Work phone;Número de telefone 2;Principal;Móvel"
    [entry] = read(f"{header}\n101;102;103;104;105;1-02").entries
    types = ["house", "cell_phone", "office", "others", "main"]
    assert [each.type for each in entry.phones] == types


def test_what_is_left_out_is_named(read):
    assert read("sep=;\nMarch\nCPF;Phone;;\n1;101;x;\n").remarks == [
        "Line 2 is left out, since it is above the header.",
        'The column "CPF" is left out, since its heading is not known.',
        "Column 3 is left out, since it has no heading.",
    ]


def test_a_list_joined_from_two_encodings_keeps_its_accents(read):
    reading = read("Nome;Fone\nJoão;101\n".encode() + "Inês;102\n".encode("cp1252"))
    assert [each.name for each in reading.entries] == ["João", "Inês"]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("Ana;101;;;;", "too many cells: 6, not 5"),
        ("Ana;101", "too few cells: 2, not 5"),
        ('"Ana;101;;;', "quotation mark"),
        ("Ana;;;;", "no phone number"),
        ("Ana;N/A;;;", "no phone number"),
        ("Total geral;9665634001;;;", "row of totals"),
        ("A\x1b[2J;101;;;", "control code"),
        ("Ana;5,54833E+11;;;", 'Fone "5,54833E+11" is in scientific notation'),
        ("Ana;101;01/02/2031;9:00;", 'Data "01/02/2031" could be 2031-01-02 or 2031-02-01'),
        ("Ana;101;2031-02-01 00:00;;", "needs a start time"),
        ("Ana;101;;9:00;", "needs a date"),
        ("Ana;101;2031-02-01 10:00;9:00;", "disagrees with the start time"),
        ("Ana;101;2031-02-01;9:00;8:00", "not after the start time"),
    ],
)
def test_a_bad_row_is_refused_by_line_and_reason(read, row, reason):
    reading = read(f"Nome;Fone;Data;Início;Fim\n{row}\nTom;102;;;")
    assert reason in reading.refused[2]
    assert [each.name for each in reading.entries] == ["Tom"]


def test_a_contact_may_have_five_numbers(read):
    numbers = [str(100 + each) for each in range(6)]
    reading = read("\n".join(map(";".join, (["Fone"] * 6, numbers, [*numbers[:5], ""]))))
    assert reading.refused == {2: "it has 6 numbers, and a contact may have 5"}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"PK\x03\x04\x14\x00", "Save As"),
        (b"\xd0\xcf\x11\xe0\xa1", "Save As"),
        ("Phone\n101".encode("utf-16-le"), "is not text"),
        (b"\xff\xd8\xff\xe0\x00\x10JFIF", "is not text"),
        ("", "no header"),
        ("Ana;4832817000", "no header"),
        ("Name;Phone\n;\n", "no contacts"),
        ("Nome;Contato;Fone\na;b;101", 'both "Nome" and "Contato"'),
    ],
)
def test_a_file_that_cannot_be_used_says_why(read, content, words):
    with pytest.raises(UsageError, match=words):
        read(content)


@pytest.mark.parametrize(
    ("cell", "number"),
    [
        ("(48) 3281-7000", "4832817000"),
        ("0800\N{NO-BREAK SPACE}000\N{EN DASH}0000", "08000000000"),
        ('="04832817000"', "04832817000"),
        ("'048 3281.7000", "04832817000"),
        ("\u202a+44 (0)20 7946 0000\u202c", "+442079460000"),
        ("55 48 3300-0000", "554833000000"),
        ("030/79460000", "03079460000"),
    ],
)
def test_a_number_loses_its_punctuation_and_keeps_its_zeros(cell, number):
    assert read_number(cell) == number


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("5.54833e+11", "scientific"),
        ("6E+11", "scientific"),
        ("554833000000", "rounded"),
        ("4832817000.0", "amount"),
        ("4.832.817.000,00", "amount"),
        ("-10274", "formula"),
        ("########", "formula"),
        ("01/02/2031", "is a date"),
        ("3281-7000/7001", "more than one"),
        ("3281-7000 ramal 2", "not a phone number"),
        ("3281-7000 3281-7001", "not a phone number"),
        ("1" * 100, "too long"),
    ],
)
def test_a_mangled_number_is_never_guessed(cell, words):
    with pytest.raises(ValueError, match=words):
        read_number(cell)


@pytest.mark.parametrize(
    ("cell", "order", "day"),
    [
        ("25/12/2031", None, date(2031, 12, 25)),
        ("12/25/2031", None, date(2031, 12, 25)),
        ("3.3.2031", None, date(2031, 3, 3)),
        ("1 de Março de 2031", None, date(2031, 3, 1)),
        ("Feb 1, 2031", DateOrder.DMY, date(2031, 2, 1)),
        ("2031-02-01", DateOrder.MDY, date(2031, 2, 1)),
        ("01/02/2031", DateOrder.DMY, date(2031, 2, 1)),
        ("01/02/31", DateOrder.MDY, date(2031, 1, 2)),
    ],
)
def test_a_date_is_read_when_it_or_the_order_leaves_no_doubt(cell, order, day):
    assert read_date(f"{cell} 14:30", order) == (day, time(14, 30))


@pytest.mark.parametrize(
    ("cell", "order", "words"),
    [
        ("25/12/31", None, "could be 2025-12-31 or 2031-12-25"),
        ("12/25/2031", DateOrder.DMY, "not a date in the order dmy"),
        ("30/02/2031", None, "not a date"),
        ("48207", None, "not a date"),
        ("2031-02-01T14:30:00Z", None, "time zone"),
    ],
)
def test_any_other_date_is_refused(cell, order, words):
    with pytest.raises(ValueError, match=words):
        read_date(cell, order)


def test_a_time_is_read_on_either_clock():
    cells = ["14h30", "14:30:00", "2:30 PM", "12 am", "9h"]
    assert list(map(read_time, cells)) == [time(14, 30)] * 3 + [time(0), time(9)]


@pytest.mark.parametrize("cell", ["24:00", "9:60", "13:00 pm", "0,375", "9"])
def test_any_other_time_is_refused(cell):
    with pytest.raises(ValueError, match="not a time"):
        read_time(cell)
