from cancercast_ingest import list_input_files


def test_lists_data_and_leaves_out_the_rest(tmp_path):
    data = ["a.csv", "counts.txt", "notes_on_cases_2020.csv", "sub/deep/b.xlsx", "z.csv.gz"]
    rest = [".hidden.csv", ".git/x.csv", "~$b.xlsx", "README.txt", "sub/readme", "LICENSE", "data notes.txt"]
    rest += ["Thumbs.db", "report.PDF", "a.csv~", "__MACOSX/a.csv", "sub/.~lock.b.xlsx#"]
    for name in [*rest, *reversed(data)]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    assert list_input_files(tmp_path) == [tmp_path / name for name in data]


def test_follows_a_linked_folder_but_not_in_circles(tmp_path):
    data, elsewhere = tmp_path / "data", tmp_path / "elsewhere"
    data.mkdir()
    elsewhere.mkdir()
    (elsewhere / "a.csv").touch()
    (data / "linked").symlink_to(elsewhere)
    (elsewhere / "back").symlink_to(data)
    assert list_input_files(data) == [data / "linked/a.csv"]
