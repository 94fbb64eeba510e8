import pytest

from tests.reference.pages import FOLDER, LINK, ROOT, page_of
from tests.reference.watching import WHOLE_APIS, api_named


@pytest.mark.parametrize("api", WHOLE_APIS)
def test_the_page_is_current_and_each_test_that_it_names_exists(api):
    page = (FOLDER / f"{api}.md").read_text(encoding="utf-8")
    tests = {found["row"]: (found["file"], found["test"]) for found in LINK.finditer(page)}
    assert tests.keys() == dict(api_named(api)).keys(), "run `make reference`"
    assert page == page_of(api, tests), "run `make reference`"
    for file, test in set(tests.values()):
        assert f"def {test}(" in (ROOT / file).read_text(encoding="utf-8"), "run `make reference`"
