"""A line's arithmetic in ASCII, as it would be typed into a calculator."""

from functools import lru_cache

from sympy.printing.printer import Printer

from tutor.trace import expression as e
from tutor.trace.formula import Shape
from tutor.trace.line import Line
from tutor.trace.rounding import plain


class ArithmeticPrinter(Printer):  # type: ignore[misc]
    """Prints a format string: {bare[k]} is the k-th operand, and {safe[k]} the same in brackets if it is negative."""

    def text(self, node: e.Node) -> str:
        text: str = self._print(node)
        return text

    def operand(self, node: e.Node, *bracketed: type[e.Node]) -> str:
        while isinstance(node, e.Terms) and len(node.args) == 1:
            node = node.args[0]
        if isinstance(node, e.Slot):
            return f"{{safe[{node.label}]}}"
        return f"({self.text(node)})" if isinstance(node, (e.Terms, e.Negative, *bracketed)) else self.text(node)

    def _print_Slot(self, node: e.Slot) -> str:
        return f"{{bare[{node.label}]}}"

    def _print_Constant(self, node: e.Constant) -> str:
        return node.label

    def _print_Terms(self, node: e.Terms) -> str:
        rest = (
            f" - {self.operand(term.args[0])}" if isinstance(term, e.Negative) else f" + {self.operand(term)}"
            for term in node.args[1:]
        )
        return self.text(node.args[0]) + "".join(rest)

    def _print_Negative(self, node: e.Negative) -> str:
        return f"-{self.operand(node.args[0], e.Power)}"

    def _print_Product(self, node: e.Product) -> str:
        return f"{self.operand(node.args[0])}*{self.operand(node.args[1], e.Quotient)}"

    def _print_Quotient(self, node: e.Quotient) -> str:
        return f"{self.operand(node.args[0])}/{self.operand(node.args[1], e.Product, e.Quotient)}"

    def _print_Power(self, node: e.Power) -> str:
        return "^".join(self.operand(part, e.Product, e.Quotient, e.Power) for part in node.args)

    def _print_Call(self, node: e.Call) -> str:
        return f"{node.label}({', '.join(map(self.text, node.args))})"


@lru_cache(maxsize=512)
def _pattern(shape: Shape) -> str:
    return ArithmeticPrinter().text(shape.tree)


def arithmetic(line: Line) -> str | None:
    """None for a figure that is given, counted, searched for, solved or looked up."""
    if line.shape is None or not line.has_arithmetic:
        return None
    bare = [plain(operand) for operand in line.printed_operands]
    return _pattern(line.shape).format(bare=bare, safe=[f"({text})" if text[0] == "-" else text for text in bare])
