"""The Python API. A method's options and answer are the fields of the route with its name."""

from service.engine.arrays import ArrayMethods
from service.engine.finding import FindingMethods
from service.engine.folder import FolderMethods
from service.engine.relations import RelationMethods
from service.engine.search import SearchMethods


class Engine(FolderMethods, SearchMethods, RelationMethods, FindingMethods, ArrayMethods):
    """A data folder. Keywords override the LRA_* settings. Threads may share an engine."""
