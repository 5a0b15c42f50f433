import re
from pathlib import Path

import pytest

from tailwatch.config.load import load_settings
from tailwatch.config.settings import Settings
from tailwatch.errors import InputError
from tests.support.markets import prices

ROOT = Path(__file__).parents[2]


@pytest.fixture
def load(tmp_path):
    def from_text(text, encoding="utf-8"):
        (tmp_path / "s.toml").write_text(text, encoding=encoding)
        return load_settings(tmp_path / "s.toml")

    return from_text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[books.a]\nwindw = 9", "books.a.windw: unknown key. Did you mean 'window'?"),
        ("[books.k]\nl = 9", "books.k.l: unknown key. Did you mean 'L'?"),
        ("[filtre]", "filtre: unknown key. Did you mean 'filter'?"),
        ("window = 500", "window: unknown key. It belongs under [filter] or [books.NAME]."),
        ('[[sources]]\npth = "a"', "sources[1].pth: unknown key. Did you mean 'path'?"),
        ("[series.A]\nacept = []", "series.A.acept: unknown key. Did you mean 'accept'?"),
        ('[books.a]\nlevels = [{column = "tdc", abve = 1}]', "Did you mean 'above'?"),
        ("[books.a]\nk = 0.2", "for a share, set k_fraction"),
        ("[books.a]\nk = 700", "k is 700, but must be from 5 to half the window"),
        (
            "[books.a]\nfalse_alarm_years = nan",
            "books.a.false_alarm_years: Input should be a finite",
        ),
        ("[books.a]\nL = true", "books.a.L: Input should be a number"),
        ("[books.a]\nkeep_daily_days = true", "keep_daily_days: Input should be a number"),
        ('[books.a]\natcm = {measure = "point", b = true}', "b: Input should be a number"),
        ("[compute]\nworkers = true", "compute.workers: Input should be a number"),
        ('[books.a]\npairs = ["A", "B"]', "a pair is two names"),
        ('[books.a]\npairs = [["A", "B"], ["B", "A"]]', "A, B is listed twice"),
        ('[books.a]\natcm = {measure = "point"}', "measure = 'point' takes b"),
        ('[books.a]\nlevels = [{column = "tdc", above = 0.5, clear = 0.6}]', "the safe side"),
        ('[books.a]\nchannels = ["desk"]', "books.a.channels: no channel 'desk'"),
        ("[books.a\n", "not valid TOML: Expected ']' at the end of a table declaration (at line 1"),
    ],
)
def test_a_mistake_names_the_file_the_key_and_the_cause(load, text, message):
    with pytest.raises(InputError, match=rf"s\.toml: .*{re.escape(message)}"):
        load(text)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_loads(load, encoding):
    assert list(load('[books."Zürich"]', encoding).books) == ["Zürich"]


def test_paths_are_relative_to_the_file(load, tmp_path):
    settings = load('db = "a.db"\n[[sources]]\npath = "b.csv"')
    assert settings.address == str(tmp_path / "a.db")
    assert settings.sources[0].path == tmp_path / "b.csv"


def test_the_flag_beats_the_environment_which_beats_the_file(load, tmp_path, monkeypatch):
    monkeypatch.setenv("TAILWATCH_DB", "environment.db")
    assert load('db = "file.db"').address == "environment.db"
    assert load_settings(tmp_path / "s.toml", "flag.db").address == "flag.db"


def test_a_series_inherits_the_cleaning_rules_it_does_not_set(load):
    settings = load("[cleaning]\nmax_move = 2\nmax_gap_days = 5\n[series.A]\nmax_move = 9")
    assert (settings.for_series("A").max_move, settings.for_series("A").max_gap_days) == (9, 5)


def test_a_password_is_in_no_dump(load):
    settings = load('db = "postgresql://u:hunter2@localhost/x"')
    assert "hunter2" not in repr(settings) + settings.model_dump_json()


@pytest.mark.parametrize("example", sorted((ROOT / "config").glob("*.toml")), ids=lambda p: p.name)
def test_each_example_loads(example):
    assert load_settings(example).sources


def test_init_writes_the_true_defaults_and_never_overwrites(cli, tmp_path, load):
    prices().write_csv(name := 'my "prices" [1].csv')
    assert cli("init", name).code == 0
    text = (tmp_path / "tailwatch.toml").read_text()
    uncommented = load(re.sub(r"(?m)^#(?=\w)", "", text))
    assert uncommented.sources[0].path == tmp_path / name
    given = {"db", "sources"}
    assert uncommented.model_dump(exclude=given) == Settings().model_dump(exclude=given)

    again = cli("init")
    assert (again.code, (tmp_path / "tailwatch.toml").read_text()) == (2, text)
