"""Just enough SMT-LIB text handling to write terms and to take replies apart."""

import re
from fractions import Fraction

TOKEN = re.compile(r'[()]|\|[^|]*\||(?:"[^"]*")+|[^\s()]+')


def apply(operator, *arguments):
    return f"({' '.join([operator, *arguments])})"


def constant(value, sort):
    magnitude = abs(Fraction(value))
    text = f"{magnitude.numerator}.0" if sort == "Real" else str(magnitude.numerator)
    if magnitude.denominator != 1:
        text = apply("/", text, f"{magnitude.denominator}.0")
    return apply("-", text) if value < 0 else text


def weighted_sum(coefficients, terms, sort):
    products = [
        term if coefficient == 1 else apply("*", constant(coefficient, sort), term)
        for coefficient, term in zip(coefficients, terms, strict=True)
    ]
    return apply("+", *products) if len(products) > 1 else products[0]


def items(text):
    """The elements of the one parenthesized list in `text`, each as text with its spacing normalized."""
    tokens = TOKEN.findall(text)
    if tokens[:1] != ["("] or tokens[-1] != ")":
        raise ValueError("not a list")
    open_lists = [[]]
    for token in tokens[1:-1]:
        if token == "(":
            open_lists.append([])
        elif token != ")":
            open_lists[-1].append(token)
        elif len(open_lists) > 1:
            finished = open_lists.pop()
            open_lists[-1].append(f"({' '.join(finished)})")
        else:
            raise ValueError("more than one list")
    if len(open_lists) > 1:
        raise ValueError("unbalanced parentheses")
    return open_lists[0]


def is_value(text):
    return all(re.fullmatch(r"[-/()]|\d+(\.\d+)?|true|false", token) for token in TOKEN.findall(text))
