import pytest
from sorties import AREAS, PICTURES, Sortie, make


@pytest.fixture(scope="session", params=AREAS)
def sortie(request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory) -> Sortie:
    PICTURES.mkdir(parents=True, exist_ok=True)
    return make(request.param, tmp_path_factory.mktemp(request.param))
