"""The notes of `tutor explain`, as the site lists and shows them."""

from dataclasses import dataclass

from markupsafe import Markup


@dataclass(frozen=True)
class Note:
    name: str
    topic: str
    title: str
    summary: str
    body: Markup
    # The link's fragment for the method's example; empty for a note that is not on one method.
    fragment: str

    @property
    def words(self) -> str:
        return f"{self.name} {self.title} {self.summary}"


def write_notes() -> list[Note]:
    return []
