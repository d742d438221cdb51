import pytest

from lra.errors import InputError
from lra.files.labelled import Example
from lra.files.questions import Question
from lra.pairs import Pair
from service.operations.evaluation import read_items

QUESTION = Question(Pair("kennel", "dog"), (Pair("milk", "cow"), Pair("hive", "bee")), 1)
EXAMPLES = [Example(Pair("flu", "virus"), "cause"), Example(Pair("home", "town"), "Place, time")]


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "file").write_bytes(text.replace("\n", "\r\n").encode(encoding))
        return read_items(tmp_path / "file")[1]

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        '{"stem": ["kennel", "dog"], "choice": [["milk", "cow"], ["hive", "bee"]], "answer": 1}\n',
        '[\n {\n "stem": "kennel:dog",\n "choices": ["milk:cow", "hive:bee"], "answer": "B"}\n]',
        "# A note\n\n1 FROM A BOOK\nkennel dog n:n\nmilk cow n:n\nhive bee n:n\nno choice n:n\nb\n",
        "BOOK\n\nkennel dog n:n\n\nmilk cow n:n\n\nhive bee n:n\n\nb\n\n",
        "BOOK\nkennel dog n:n\n\nmilk cow n:n\n# A note\nhive bee n:n\n\nb\n",
        "kennel:dog,milk:cow,hive:bee,1\n",
        "kennel\tdog\tmilk\tcow\thive\tbee\tb\n",
        "id;Answer;Stem;Choice 1;Choice2;Choice3\n7;hive:bee;Kennel:Dog;milk:cow;hive:bee;\n;;;\n",
        "answer,choice10,choice9,stem\nb,hive:bee,milk:cow,kennel:dog\n",
        "stem2,stem1,b2,b1,a2,a1,answer\ndog,kennel,bee,hive,cow,milk,b\n",
        "My questions,,,\n\nstem,a,b,answer\nkennel:dog,milk:cow,hive:bee,b\n",
        "n,stem,a,b,answer,type\n1,kennel:dog,milk:cow,hive:bee,b,x\n",
        "x,stem,choice1,choice2,answer\nbird:nest,kennel:dog,milk:cow,hive:bee,b\n",
        '{"stem": "kennel:dog", "choice": ["milk:cow", "hive:bee"], "answer": 1, "source": ["x"]}',
        "stem,choice,answer\nkennel:dog,\"[['milk', 'cow'], ['hive', 'bee']]\",1.0\n",
    ],
)
def test_questions_in_every_layout(read, text, encoding):
    assert read(text, encoding) == [QUESTION]


@pytest.mark.parametrize(
    "text",
    [
        "flu\tvirus\tcause\nhome\ttown\tPlace, time\n",
        'word1,word2,label\nflu,virus,cause\n\nhome,town,"Place, time"\n',
        'flu:virus,cause\nhome:town,"Place, time"\n',
        "Pair;Class\nflu:virus;cause\nhome:town;Place, time\n",
        "My pairs;;;\nid;Relation;Head;Modifier\n1;cause;virus;Flu\n2;Place, time;town;home\n;;;\n",
        "noun 1\tnoun 2\tmeaning\nflu\tvirus\tcause\nhome\ttown\tPlace, time\n",
    ],
)
def test_labelled_pairs_in_every_layout(read, text):
    assert read(text) == EXAMPLES


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("word1,word2,type,label", "flu,virus,noun,cause"),
        ("source,word1,word2,label", "book,flu,virus,cause"),
        ("pair,word1,word2,label", "1,flu,virus,cause"),
        ("word1,word2,label,a,b,c,n", "flu,virus,cause,1,1,1,1"),
        ("modifier,head,sense", "flu,virus,cause"),
        ("gold,w1,w2", "cause,flu,virus"),
        ("head,relation,tail", "flu,cause,virus"),
        ("subject,object,relation", "flu,virus,cause"),
        ("this,that,label", "flu,virus,cause"),
        ("compound,label", "flu:virus,cause"),
    ],
)
def test_a_header_is_no_example_and_its_plainest_names_win(read, header, row):
    assert read(f"{header}\n{row}\n") == EXAMPLES[:1]


def test_cells_of_several_lines_do_not_hide_the_kind_of_file(read):
    assert read("word1,word2,label,note\n" + 'flu,virus,cause,"a\nb"\n' * 20) == EXAMPLES[:1] * 20


def test_words_that_could_name_columns_are_a_pair_beside_a_label(read):
    assert read("left,right,opposite\n") == [Example(Pair("left", "right"), "opposite")]


def test_a_header_is_no_line_of_a_bats_file(read):
    assert [each.known for each in read("word1\tword2\nbee\thive\nbird\tnest")] == ["bird", "bee"]


def test_labels_that_differ_only_in_case_are_one_class(read):
    assert {each.label for each in read("a,b,Cause\nc,d,cause.\ne,f,CAUSE\n")} == {"Cause"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('\n{"stem": "a:b", "choice": ["c:d", "e:f"], "answer": 2}', "line 2: the answer 2"),
        ('\n\n{"stem": "a:b", "answer": 0}', 'line 3: .* "choice"'),
        ('{"stem": "a:b", "choice": ["c:d", "e:f"], "answer": 0}\n{"stem"', "line 2: not JSON"),
        ("BOOK\na b n:n\nc d n:n\ne f n:n\n", "line 1: .* no answer"),
        ("a b n:n\nc d n:n\ne f n:n\n\ng h n:n\ni j n:n\nk l n:n\na\n", "line 1: .* no answer"),
        ("a b n:n\nc d n:n\n\n\n# 2\ng h n:n\ni j n:n\nk l n:n\na\n", "line 1: .* no answer"),
        ("BOOK\na b n:n\nc d\n", "line 3: expected a pair"),
        ("a:b,c:d,e:f,0\na:b,c,e:f,0\n", "line 2: 'c' is not a pair"),
        ("flu,virus,cause\nhome,town\n", "line 2: expected a pair and its label"),
        ("word1,word2,label\nhome,town,\n", "line 2: expected a pair and its label"),
        ("flu,virus,cause,0.5\n", "line 1: .* add a header"),
        ("1,flu:virus,cause\n", "line 1: .* add a header"),
        ('\na\tb\t"x\nc\td\ty\ne\tf\tz"\ng\th\tx\n', "line 2: .* not closed until line 4"),
        ("a b,c d,e f,g h,i j,k l,b\n", "line 1: 'c d' is not a pair"),
        ("stem,a,b,c,d,e,answer\na,b,c,d,e,f,b\n", "line 2: 'b' is not a pair"),
        ("question,a,b,key\na:b,c:d,e:f,a\n", "line 1: .* a header that names the columns stem"),
        ("word1,word2,label\n", "no labelled pairs"),
        ("id,word1,word2\n1,flu,virus\n", "names no column of labels"),
        ("word1;word2;Score\nflu;virus;3\n", "names no column of labels"),
        ("pair\tsentence\nflu:virus\tA virus causes flu.\n", "names no column of labels"),
        ("1,flu,virus\n2,bee,hive\n3,oak,tree\n", "only numbers the rows"),
        ("flu\tvirus\t7.5\nbee\thive\t6.25\noak\ttree\t9.0\n", "holds ratings"),
        (": cities\nParis France Rome Italy\nNew York USA Rome Italy\n", "line 3: .*new_york"),
        ("Well, it rained all day.\nThen, at last, it stopped.\nSo, we left.\n", "line 1"),
        ("Just some prose.\n", "holds none of"),
    ],
)
def test_a_malformed_item_names_its_line(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "Bär\tJunges/kleiner Bär\nPferd\tFohlen\n",
        "Bär\tJunges, kleiner_Bär\nPferd\tFohlen\n",
        "Bär Junges,kleiner_Bär\nPferd Fohlen\n",
        "Bär Junges, kleiner Bär\nPferd Fohlen,Fohlen\n",
        "Bär Junges / kleiner Bär\nPferd Fohlen\n",
        'Bär,"Junges, kleiner Bär"\nPferd,Fohlen\n',
        "Bär;Junges,kleiner Bär\nPferd;Fohlen\n",
        "Pferd Fohlen Bär Junges/kleiner_Bär\n",
        "Pferd Fohlen Bär Junges,kleiner_Bär\n",
        ": Tiere\nPferd Fohlen/Füllen Bär Junges, kleiner Bär\n",
        ': Tiere\nPferd Fohlen Bär "Junges/kleiner Bär"\n',
        ": Tiere\nPferd\tFohlen\tBär\tJunges,kleiner Bär\n",
        ': Tiere,,,\nPferd,Fohlen,Bär,"Junges,kleiner Bär"\n',
    ],
)
def test_several_right_answers_and_answers_of_several_words(read, text):
    last = read(text)[-1]
    assert (last.example, last.known) == (("pferd", "fohlen"), "bär")
    assert last.answers == ("junges", "kleiner bär")


def test_labelled_terms_of_several_words_are_no_list_of_answers(read):
    examples = read("polar bear,ice,habitat\nhoney bee,hive,habitat\n")
    assert examples[0] == Example(Pair("polar bear", "ice"), "habitat")
