"""A sympy printer for Excel's syntax."""

from collections.abc import Iterator, Mapping

from tutor.rendering.maths.arithmetic import ArithmeticPrinter
from tutor.trace import expression as e
from tutor.trace.functions import FUNCTIONS

# By the id of its first term: how many terms of a sum one range stands for, and whether they are added elsewhere.
Runs = Mapping[int, tuple[int, bool]]


def slots_of(node: e.Node) -> Iterator[int]:
    if isinstance(node, e.Slot):
        yield node.label
    for child in node.args:
        yield from slots_of(child)


class FormulaPrinter(ArithmeticPrinter):
    """Prints a format string in which {0[k]} is the address of the k-th operand.

    A run of terms is printed as its first term alone, with ranges for operands. Excel reads -A1^2 as (-A1)^2 and
    A1^B1^C1 from the left; the brackets that a calculator needs settle both.
    """

    def __init__(self, runs: Runs) -> None:
        super().__init__()
        self.runs = runs
        self.over_ranges = False

    def operand(self, node: e.Node, *bracketed: type[e.Node]) -> str:
        while isinstance(node, e.Terms) and len(node.args) == 1:
            node = node.args[0]
        text = self.text(node)
        one_call = isinstance(node, e.Terms) and self._run_at(node.args[0])[0] == len(node.args)
        return f"({text})" if isinstance(node, (e.Terms, e.Negative, *bracketed)) and not one_call else text

    def _run_at(self, term: e.Node) -> tuple[int, bool]:
        return (0, False) if self.over_ranges else self.runs.get(id(term), (0, False))

    def _print_Slot(self, node: e.Slot) -> str:
        return f"{{0[{node.label}]}}"

    def _print_Terms(self, node: e.Terms) -> str:
        text, position = "", 0
        while position < len(node.args):
            term = node.args[position]
            length, elsewhere = self._run_at(term)
            if length:
                text += "+" + (f"SUM({{0[{next(slots_of(term))}]}})" if elsewhere else self._added(term))
            elif position and isinstance(term, e.Negative):
                text += "-" + self.operand(term.args[0])
            else:
                text += "+" + (self.operand(term) if position else self.text(term))
            position += length or 1
        return text.removeprefix("+")

    def _added(self, term: e.Node) -> str:
        self.over_ranges = True
        if isinstance(term, e.Slot):
            text = f"SUM({self.text(term)})"
        elif isinstance(term, e.Power) and isinstance(term.args[0], e.Slot) and term.args[1] == e.Constant("2"):
            text = f"SUMSQ({self.text(term.args[0])})"
        else:
            text = f"SUMPRODUCT({self.text(term)})"
        self.over_ranges = False
        return text

    def _print_Listing(self, node: e.Listing) -> str:
        return self.text(node.args[0]) if len(node.args) == 1 else f"{{0[{next(slots_of(node))}]}}"

    def _print_Call(self, node: e.Call) -> str:
        arguments = list(map(self.text, node.args))
        if node.label == "below":
            test = "<".join(arguments)
            # IF would not run over a range without being entered as an array formula.
            return f"(1*({test}))" if self.over_ranges else f"IF({test},1,0)"
        name = FUNCTIONS[node.label].spreadsheet
        # The file format marks the functions that came with Excel 2010, which are those with a point in the name.
        return f"{'_xlfn.' * ('.' in name)}{name}({','.join(arguments)})"
