"""From a user's file to a `Study`. All faults of a file come in one `InputError`."""

from studies.reading.document import StudySource, model_named, read_study, unit_system

__all__ = ["StudySource", "model_named", "read_study", "unit_system"]
