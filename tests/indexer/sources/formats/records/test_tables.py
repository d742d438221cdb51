import pytest

from indexer.errors import SourceError


@pytest.mark.parametrize(
    "content",
    [
        'id,text\na,"Oak, ""old""."\nb,Elm.\n',
        'sep=;\nID;Text\na;"Oak, ""old""."\n;\n\nb;Elm.',
        'Trees of 2024,,\n\nid, text,\na, "Oak, ""old"".",\nid, text,\nb, Elm.,',
        'text\tid\n"Oak, ""old""."\ta\nElm.\tb',
    ],
)
def test_tables_as_people_save_them(documents, write, content):
    assert documents(write("a.csv", content)) == [("a", ['Oak, "old".']), ("b", ["Elm."])]


def test_a_cell_may_be_long_and_hold_lines(passages):
    long = "oak " * 100_000 + "end."
    assert passages("a.csv", f'body\n"{long}\n\nElm."', field="body") == [long, "Elm."]


def test_unquoted_tsv_keeps_its_quotation_marks(passages):
    texts = ['"Stop," he said.', '"Never closed.', "Plain.", 'A 5" nail.']
    assert passages("a.tsv", "id\ttext\n" + "".join(f"1\t{text}\n" for text in texts)) == texts


@pytest.mark.parametrize("row", ["b,an unquoted, comma", "b", 'b,"never closed'])
def test_a_bad_row_is_named_and_costs_no_other(passages, log, row):
    content = f'id,text\na,"Oak.\nAsh."\n{row}\nc,Elm.\nd,"Fir."'
    with pytest.raises(SourceError, match=r"a\.csv, line 4"):
        passages("a.csv", content)
    assert passages("a.csv", content, skip_bad=True) == ["Oak.", "Ash.", "Elm.", "Fir."]
    assert log.bad_records == 1


def test_a_missing_column_lists_those_that_exist(passages):
    with pytest.raises(SourceError, match=r"found 'id', 'body'.*--field"):
        passages("a.csv", "id;body\n1;oak")


def test_a_speech_over_several_rows_of_unquoted_tsv_does_not_join_them(documents, write):
    path = write("a.tsv", 'id\ttext\na\t"I came.\nb\tI saw.\nc\tI won."\nd\tEnd.')
    expected = [("a", ['"I came.']), ("b", ["I saw."]), ("c", ['I won."']), ("d", ["End."])]
    assert documents(path) == expected


def test_quotation_marks_in_two_cells_of_unquoted_tsv_do_not_join_them(passages):
    assert passages("a.tsv", 'text\tfrench\n"I came.\tJe vins."') == ['"I came.']


@pytest.mark.parametrize(
    "content", ['id\ttext\na\t"Oak.\nElm."', 'id\ttext\tyear\na\t"Oak.\nElm."\t1901']
)
def test_quoted_tsv_may_hold_lines(documents, write, content):
    assert documents(write("a.tsv", content)) == [("a", ["Oak.", "Elm."])]


@pytest.mark.parametrize("end", ["\n", "\r\r\n"])
@pytest.mark.parametrize("header", ["id,type,body", ",type,body"])
def test_a_row_with_the_value_text_is_not_the_header(passages, header, end):
    content = end.join([header, "1,image,Oak.", "2,text,Elm.", "3,text,Ash."])
    with pytest.raises(SourceError, match=r"'type', 'body'\).*--field"):
        passages("a.csv", content)
    assert passages("a.csv", content, field="body") == ["Oak.", "Elm.", "Ash."]


def test_a_wide_title_is_set_apart_by_an_empty_row(passages):
    assert passages("a.csv", "Exported,2024\n,\nid,text\n1,Oak.") == ["Oak."]
