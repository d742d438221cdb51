import pytest

from service import Engine, IndexerError, LraError

FRENCH = (
    "L'eau de la rivière était froide ce matin, et les enfants ne voulaient pas y entrer. "
    "Leur mère les attendait sur le pont avec un panier de pommes qu'elle avait cueillies. "
    "Quand le soleil s'est levé derrière les collines, ils sont tous rentrés à la maison.\n"
)


@pytest.fixture
def french(folder):
    (folder / "a.txt").write_text(FRENCH, "utf-8")
    return folder


def test_a_new_folders_language_is_detected_announced_and_kept(engine, french):
    assert engine.index(french).notices[0].startswith("Detected the language: French (fr).")
    (french / "b.txt").write_text("The water and the apples that you have. " * 20)
    assert "language" not in str(engine.index(french).notices)
    assert (engine.status().language, engine.count("eau").count) == ("fr", 1)
    with pytest.raises(LraError, match=r"French \(fr\): run `lra upgrade --language de`"):
        engine.index(french, language="German")


@pytest.mark.parametrize(("named", "code"), [(None, "en"), ("fr-CA", "fr"), ("none", "none")])
def test_with_little_text_it_is_english_unless_it_is_named(engine, job, named, code):
    job("index", documents=[{"contents": "L'eau."}], language=named)
    assert engine.status().language == code


def test_an_unknown_language_changes_nothing(engine, french, tmp_path):
    with pytest.raises(IndexerError, match="unknown language 'xx'"):
        engine.index(french, language="xx")
    assert not (tmp_path / "data").exists()


def test_a_wrong_language_is_mended_from_the_stored_text(engine, french, lra, tmp_path):
    engine.index(french, language="en")
    (french / "a.txt").unlink()
    assert engine.count("eau").count == 0
    assert "Rewrote" in lra("upgrade", "--language", "fr", "--data", tmp_path / "data").output
    assert engine.count("eau").count == 1
    assert not engine.upgrade().rewritten


def test_a_table_of_lemmas_lasts_and_makes_the_model_stale(own_data, tmp_path, toy_text):
    engine, table = Engine(own_data), tmp_path / "lemmas.csv"
    table.write_text("form,lemma\nmasonii,mason\n")

    def lemma():
        return Engine(own_data)._store.snapshot().index.language.lemma("masonii")

    assert not engine.upgrade(lemmas=table).rewritten
    assert engine.status().model.stale
    table.unlink()
    engine.index(toy_text)
    assert lemma() == "mason"
    assert not engine.check().damaged
    engine.index(toy_text, lemmas="none")
    assert lemma() == "masonii"
