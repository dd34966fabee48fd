import pytest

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
