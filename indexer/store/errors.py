"""Failures that come from the state of things and not from what was asked."""


class StateError(Exception):
    """The base of them all. The service exports it as `ServiceError`."""


class BusyError(StateError):
    """Another writer holds the data folder."""


class FolderError(StateError):
    """The data folder is damaged, or of a newer format."""


class LostManifestError(FolderError):
    """The manifest is missing or damaged, which `lra repair` can mend."""
