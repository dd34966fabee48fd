import ast
import os
import stat

import pytest
from springs import ROOT

from transfermatrix import InputError
from transfermatrix.files import decode, read_bytes, read_text, whole_file, whole_folder, write_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_text_is_read_however_it_was_saved(tmp_path, encoding):
    (tmp_path / "a").write_bytes("Größe = 3 €\r\nend\r".encode(encoding))
    assert read_text(tmp_path / "a", 1000) == "Größe = 3 €\nend\n"


@pytest.mark.parametrize(
    ("content", "encoding", "message"),
    [(b"ab\0cdefgh", None, "not a text file"), (b"\xe9", "utf-8", "not utf-8"), (b"a", "klingon", "not known")],
)
def test_what_cannot_be_decoded_is_refused(tmp_path, content, encoding, message):
    with pytest.raises(InputError, match=message):
        decode(content, tmp_path, encoding)


def test_a_file_is_read_up_to_its_limit(tmp_path):
    (tmp_path / "a").write_bytes(b"12345")
    assert read_bytes(tmp_path / "a", 5) == b"12345"
    with pytest.raises(InputError, match="larger than the limit"):
        read_bytes(tmp_path / "a", 4)
    for path in (tmp_path, tmp_path / "missing"):
        with pytest.raises(InputError, match="Cannot read"):
            read_bytes(path, 10**6)


def test_an_interrupted_file_leaves_the_previous_one(tmp_path):
    path = tmp_path / "new" / "a.txt"
    write_text(path, "first")
    with pytest.raises(KeyboardInterrupt), whole_file(path) as scratch:
        scratch.write_text("half")
        raise KeyboardInterrupt
    assert [(entry.name, entry.read_text()) for entry in path.parent.iterdir()] == [("a.txt", "first")]
    with pytest.raises(InputError, match="Cannot write"):
        write_text(path / "below a file", "")


def test_a_folder_is_replaced_whole_and_keeps_the_users_own_files(tmp_path):
    path = tmp_path / "model"
    write_text(path / "card", "first")
    write_text(path / "notes" / "card", "mine")
    with pytest.raises(KeyboardInterrupt), whole_folder(path) as scratch:
        (scratch / "card").write_text("half")
        raise KeyboardInterrupt
    assert (path / "card").read_text() == "first"
    with whole_folder(path) as scratch:
        (scratch / "card").write_text("second")
    assert [(path / name).read_text() for name in ("card", "notes/card")] == ["second", "mine"]
    assert list(tmp_path.iterdir()) == [path]


posix = pytest.mark.skipif(os.name != "posix", reason="links, modes and pipes")


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@posix
@pytest.mark.parametrize("exists", [True, False])
def test_a_link_is_written_through(tmp_path, exists):
    link, target = tmp_path / "link.csv", tmp_path / "elsewhere" / "target"
    if exists:
        write_text(target, "first")
    link.symlink_to("elsewhere/target")
    with whole_file(link) as scratch:
        assert scratch.suffix == ".csv"
        scratch.write_text("second")
    assert (link.is_symlink(), target.read_text(), list(target.parent.iterdir())) == (True, "second", [target])


@posix
def test_a_link_to_itself_is_refused_and_kept(tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(InputError, match="leads back to itself"):
        write_text(tmp_path / "loop", "text")
    assert (tmp_path / "loop").is_symlink()


@posix
@pytest.mark.parametrize("wanted", [0o600, 0o664, 0o755])
def test_a_file_keeps_its_mode_and_is_never_more_open(tmp_path, wanted):
    path = tmp_path / "a"
    path.touch()
    path.chmod(wanted)
    with whole_file(path) as scratch:
        scratch.write_text("second")
        assert mode(scratch) & ~wanted == 0
    assert (path.read_text(), mode(path)) == ("second", wanted)


@posix
def test_a_pipe_is_written_into_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    write_text(tmp_path / "pipe", "text")
    assert (os.read(reader, 10), (tmp_path / "pipe").is_fifo()) == (b"text", True)
    os.close(reader)


@posix
def test_a_folder_keeps_its_links_and_modes(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    for name in ("real/private", "outside", "shards/0"):
        write_text(tmp_path / name, "first")
    link.symlink_to("real")
    (real / "linked").symlink_to("../outside")
    (real / "train").symlink_to("../shards")
    (real / "private").chmod(0o600)
    real.chmod(0o750)
    with whole_folder(link) as scratch:
        for name in ("private", "linked", "train/0"):
            write_text(scratch / name, "second")
    assert [path.is_symlink() for path in (link, real / "linked", real / "train")] == [True] * 3
    assert [(tmp_path / name).read_text() for name in ("real/private", "outside", "shards/0")] == ["second"] * 3
    assert (mode(real), mode(real / "private")) == (0o750, 0o600)


def test_a_write_protected_file_is_kept_alone_and_in_a_folder(tmp_path):
    card = tmp_path / "model" / "card"
    write_text(card, "first")
    card.chmod(0o444)
    with pytest.raises(InputError, match="card: it is write-protected"):
        write_text(card, "second")
    with pytest.raises(InputError, match="card: it is write-protected"), whole_folder(card.parent) as scratch:
        write_text(scratch / "card", "second")
    with whole_folder(card.parent) as scratch:  # the user's own file, which stands in nobody's way
        write_text(scratch / "weights", "second")
    assert {path.name: path.read_text() for path in tmp_path.glob("*/*")} == {"card": "first", "weights": "second"}


@posix
def test_a_folder_is_made_without_a_mode_of_its_own_and_is_never_more_open(tmp_path, monkeypatch):
    """On Windows, a folder that is made with the mode 0o700 loses the permissions that it would inherit."""
    (tmp_path / "model").mkdir(mode=0o700)
    mkdir, modes = os.mkdir, []
    monkeypatch.setattr(os, "mkdir", lambda path, mode=0o777: (modes.append(mode), mkdir(path, mode)))
    with whole_folder(tmp_path / "model") as scratch:
        assert mode(scratch) == 0o700
    assert set(modes) == {0o777}


def test_no_text_is_written_with_the_line_ends_or_the_encoding_of_the_platform():
    """A model or a dataset has the same bytes wherever it is made."""
    calls = [
        (path.name, node)
        for folder in ("transfermatrix", "pipeline")
        for path in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)
    ]
    needs = {"write_text": {"encoding", "newline"}, "to_csv": {"lineterminator"}}
    for name, call in calls:
        assert needs.get(call.func.attr, set()) <= {keyword.arg for keyword in call.keywords}, (name, call.lineno)
