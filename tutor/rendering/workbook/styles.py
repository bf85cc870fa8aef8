"""The look of each kind of cell."""

from typing import Any

_BLUE, _PALE, _GREY = "#1F4E79", "#DDE7F2", "#666666"
_PROSE = {"text_wrap": True, "valign": "top"}
_COLUMN = {"bold": True, "bg_color": _PALE, "top": 1, "bottom": 1, "text_wrap": True, "valign": "bottom"}

ROLES: dict[str, dict[str, Any]] = {
    "title": _PROSE | {"bold": True, "font_size": 15, "font_color": _BLUE},
    "heading": _PROSE | {"bold": True, "font_size": 12, "font_color": _BLUE, "bottom": 1, "bottom_color": _BLUE},
    "caption": _PROSE | {"bold": True},
    "body": _PROSE,
    "note": _PROSE | {"font_color": _GREY, "font_size": 9},
    "warning": _PROSE | {"font_color": "#9C3A00"},
    "formula": _PROSE | {"indent": 1},
    "answer": _PROSE | {"bold": True, "bg_color": _PALE},
    "meaning_of_answer": _PROSE | {"bg_color": _PALE},
    "symbol": {"align": "left"},
    "meaning": {"font_color": _GREY, "indent": 1},
    "result": {"bold": True, "border": 1, "border_color": _BLUE},
    "column": _COLUMN | {"align": "left"},
    "column_right": _COLUMN | {"align": "right"},
    "first": {"align": "left"},
    "label": {"align": "left", "indent": 1},
    "figure": {"align": "right"},
    "total": {"bold": True, "top": 1, "align": "left"},
    "total_right": {"bold": True, "top": 1, "align": "right"},
}
MARKS: dict[str, dict[str, Any]] = {
    "": {},
    "input": {"font_color": "#0000FF", "bg_color": "#FFF9DB", "border": 1, "border_color": "#D9D2A8"},
    "fixed": {"font_color": _GREY},
}


class Styles:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._formats: dict[tuple[str, str, str], Any] = {}

    def get(self, role: str, number_format: str = "General", mark: str = "") -> Any:
        key = (role, number_format, mark)
        if key not in self._formats:
            self._formats[key] = self._workbook.add_format(ROLES[role] | MARKS[mark] | {"num_format": number_format})
        return self._formats[key]


def font_size(role: str) -> int:
    size: int = ROLES[role].get("font_size", 11)
    return size
