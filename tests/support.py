"""Shorthand that many tests share."""

import ast
import operator
import shutil
from decimal import Decimal, localcontext

import pytest
from click.testing import CliRunner

from tutor import InputError, load
from tutor.cli import tutor
from tutor.methods import method_names
from tutor.rendering import pdf
from tutor.rendering.documents import render_trace
from tutor.rendering.json_output import plain_answers
from tutor.rendering.options import Options
from tutor.solver import solve_problem
from tutor.teaching.starter import example_problem

ENGINES = [
    pytest.param(name, marks=pytest.mark.skipif(not pdf._load(name), reason=f"{name} cannot start"))
    for name in ("weasyprint", "plutoprint")
]
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_FUNCTIONS = {"sqrt": Decimal.sqrt, "ln": Decimal.ln, "exp": Decimal.exp, "abs": abs}


def solved(**keys):
    return solve_problem(load(keys))


def answers(**keys):
    """The last part's answers, as JSON gives them."""
    return plain_answers(solved(**keys).parts[-1].answers)


def page(form="text", detail="normal", **keys):
    return render_trace(solved(**keys), form, Options(detail))


def prose(detail="normal", **keys):
    """The text page on one line, so that a test need not know where it wraps."""
    return " ".join(page("text", detail, **keys).replace("│", " ").split())


def refusal(**keys):
    with pytest.raises(InputError) as caught:
        solved(**keys)
    return str(caught.value)


def needs(program):
    return pytest.mark.skipif(shutil.which(program) is None, reason=f"{program} is not installed")


def run_tutor(*arguments, input=None):
    """A click Result, with exit_code, stdout and stderr. Anything but a clean exit is raised."""
    return CliRunner().invoke(tutor, [str(argument) for argument in arguments], input=input, catch_exceptions=False)


def examples():
    return {name: example_problem(name) for name in method_names()}


def calculator(arithmetic):
    """Works a printed line out from its digits alone, sharing no code with the product."""
    text = arithmetic.replace("^", "**")

    def value(node):
        match node:
            case ast.Constant():
                return Decimal(text[node.col_offset : node.end_col_offset])
            case ast.UnaryOp(op=ast.USub()):
                return -value(node.operand)
            case ast.BinOp():
                return _OPERATORS[type(node.op)](value(node.left), value(node.right))
        return _FUNCTIONS[node.func.id](value(node.args[0]))

    with localcontext(prec=80):
        return value(ast.parse(text, mode="eval").body)
