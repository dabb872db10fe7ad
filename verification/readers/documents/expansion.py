"""LaTeX source as tokens, with comments dropped, macros expanded and files included."""

from __future__ import annotations

import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from liealg import LieError
from verification.claims.model import Claim, Reading
from verification.readers import decoding

MOST_EXPANDED_TOKENS = 1_000_000
MOST_TOKENS_FROM_ONE_LINE = 200_000  # so that a definition without end is soon refused
MOST_FILES = 200
MOST_CHARACTERS = 2_000_000
_VERBATIM = r"verbatim\*?|comment|lstlisting|minted"
_TOKEN = re.compile(
    r"(?P<skip>%[^\n]*\n?(?![ \t]*\n)|%[^\n]*|\\verb\*?(?P<mark>[^a-zA-Z\s]).{0,500}?(?P=mark)"
    rf"|\\begin\{{(?P<block>{_VERBATIM})\}}(?s:.*?)(?:\\end\{{(?P=block)\}}|\Z))"
    r"|(?P<space>\s+)|\\[A-Za-z@]+|\\?(?s:.)"
)
_NEW_COMMAND = ("\\newcommand", "\\renewcommand", "\\providecommand", "\\DeclareRobustCommand")
_CONDITIONALS = re.compile(r"\\if(?!f$|thenelse$)\w*")
# A no-break space that was saved in one encoding and read in another ends up as Ê or Â.
_UNICODE = {"Ê": " ", "Â": " ", "\ufeff": " ", "−": "-", "–": "-", "′": "'", "’": "'"}
_UNICODE |= {"⊗": r"\otimes", "⊕": r"\oplus", "×": r"\times", "·": r"\cdot", "≅": r"\cong"}
_UNICODE |= {"χ": r"\chi", "λ": r"\lambda", "ω": r"\omega", "κ": r"\kappa", "…": r"\dots"}
_SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789"))


class Token(NamedTuple):
    text: str
    file: str
    line: int
    is_final: bool = False  # never expanded: a built-in command that \let has given a new name


class _Macro(NamedTuple):
    parameters: int
    default: list[Token] | None
    body: list[Token]


def joined(tokens: list[Token]) -> str:
    """The tokens as source text."""
    texts = (token.text for token in tokens)
    return "".join(f"{text} " if text[0] == "\\" and text[-1].isalpha() else text for text in texts)


def _tokens(text: str, file: str) -> list[Token]:
    if len(text) > MOST_CHARACTERS:
        raise LieError(f"{file} is longer than the limit of {MOST_CHARACTERS} characters of LaTeX")
    text = re.sub(
        "[⁰¹²³⁴-⁹]+", lambda f: "^{" + "".join(map(_SUPERSCRIPTS.__getitem__, f[0])) + "}", text
    )
    tokens, line = [], 1
    for found in _TOKEN.finditer(text):
        piece = found[0]
        if found["space"]:
            tokens.append(Token("\\par" if piece.count("\n") > 1 else " ", file, line))
        elif not found["skip"]:
            plain = "\\ " if piece[1:].isspace() else _UNICODE.get(piece, piece)
            tokens.append(Token(plain, file, line))
        line += piece.count("\n")
    return tokens


def _runaway(use: Token, limit: int) -> LieError:
    return LieError(
        f"{use.file}, line {use.line}: {use.text} expands past the limit of {limit} tokens; "
        "is it defined in terms of itself?"
    )


class _Expander:
    def __init__(self, path: Path, text: str, reading: Reading) -> None:
        self._path, self._reading = path, reading
        self._pending = _tokens(text, str(path))[::-1]
        self._macros: dict[str, _Macro] = {}
        self._expanded = self._files = 0
        self._from_line: Counter[tuple[str, int]] = Counter()
        self._included_by: dict[str, str] = {}
        self.problems: list[Claim] = []

    def _peek(self) -> str:
        while self._pending and self._pending[-1].text == " ":
            self._pending.pop()
        return self._pending[-1].text if self._pending else ""

    def _until(self, closing: str) -> list[Token]:
        self._pending.pop()
        taken, depth = [], 0
        while self._pending:
            token = self._pending.pop()
            if token.text == closing and depth == 0:
                break
            depth += (token.text == "{") - (token.text == "}")
            taken.append(token)
        return taken

    def _argument(self) -> list[Token]:
        if self._peek() == "{":
            return self._until("}")
        return [self._pending.pop()] if self._pending else []

    def _optional(self) -> list[Token] | None:
        return self._until("]") if self._peek() == "[" else None

    def _name(self) -> str:
        if self._peek() == "*":
            self._pending.pop()
        return joined(self._argument()).strip()

    def _signature(self) -> tuple[int, list[Token] | None]:
        count = joined(self._optional() or []).strip()
        return int(count) if re.fullmatch("[0-9]", count) else 0, self._optional()

    def _define(self, command: Token) -> None:
        name = self._name()
        if command.text in _NEW_COMMAND:
            macro = _Macro(*self._signature(), self._argument())
            if command.text != "\\providecommand" or name not in self._macros:
                self._macros[name] = macro
        elif command.text.endswith("environment"):
            self._macros[f"\\begin{{{name}}}"] = _Macro(*self._signature(), self._argument())
            self._macros[f"\\end{{{name}}}"] = _Macro(0, None, self._argument())
        elif command.text == "\\DeclareMathOperator":
            start, end = _tokens("\\mathrm{", ""), _tokens("}", "")
            self._macros[name] = _Macro(0, None, start + self._argument() + end)
        elif command.text == "\\let":
            if self._peek() == "=":
                self._pending.pop()
            for old in self._argument()[:1]:
                alias = _Macro(0, None, [old._replace(is_final=True)])
                self._macros[name] = self._macros.get(old.text, alias)
        else:
            pattern = ""
            while self._peek() not in ("{", ""):
                pattern += self._pending.pop().text
            body = self._argument()
            self._macros.pop(name, None)
            if re.fullmatch(r"(#\d){0,9}", pattern):  # one with delimiters stays unknown
                self._macros[name] = _Macro(len(pattern) // 2, None, body)

    def _expand(self, use: Token, macro: _Macro) -> None:
        arguments = []
        if macro.default is not None:
            given = self._optional()
            arguments.append(macro.default if given is None else given)
        while len(arguments) < macro.parameters:
            arguments.append(self._argument())
        by_number = {str(k + 1): argument for k, argument in enumerate(arguments)}
        output: list[Token] = []
        body = iter(macro.body)
        for token in body:
            token = next(body, token) if (is_parameter := token.text == "#") else token
            own = [token._replace(file=use.file, line=use.line)]
            output += by_number.get(token.text, own) if is_parameter else own
            if self._expanded + len(output) > MOST_EXPANDED_TOKENS:
                break
        self._from_line[use.file, use.line] += len(macro.body) + 4
        if self._from_line[use.file, use.line] > MOST_TOKENS_FROM_ONE_LINE:
            raise _runaway(use, MOST_TOKENS_FROM_ONE_LINE)
        self._push(output, use)

    def _push(self, tokens: list[Token], use: Token) -> None:
        self._expanded += len(tokens) + 4
        if self._expanded > MOST_EXPANDED_TOKENS:
            raise _runaway(use, MOST_EXPANDED_TOKENS)
        self._pending += reversed(tokens)

    def _include(self, command: Token) -> None:
        if self._peek() == "{":
            name = self._name()
        else:
            name = ""
            while self._pending and re.fullmatch(r"[\w./-]", self._pending[-1].text):
                name += self._pending.pop().text
        self._files += 1
        if self._files > MOST_FILES:
            where = f"{command.file}, line {command.line}"
            raise LieError(f"{where}: more than {MOST_FILES} inputs; does a file input itself?")
        folder = self._path.parent
        try:
            options = [folder / f"{name}.tex", folder / name]
            path = next((option for option in options if option.is_file()), options[0])
            if not path.resolve().is_relative_to(folder.resolve()):
                raise LieError(f"{name} is outside the article's folder, so it is not read")
            text = decoding.read_file(path, self._reading)
        except (LieError, OSError, ValueError) as error:
            use = f"{command.text}{{{name}}}"
            self.problems.append(
                Claim("", "", use, file=command.file, line=command.line, problem=str(error))
            )
        else:
            self._refuse_circle(command, str(path))
            self._push(_tokens(text, str(path)), command)

    def _refuse_circle(self, command: Token, file: str) -> None:
        chain = [command.file]
        while chain[-1] in self._included_by and chain[-1] != file:
            chain.append(self._included_by[chain[-1]])
        if chain[-1] == file:
            raise LieError(f"{command.file}, line {command.line}: {file} inputs itself")
        self._included_by[file] = command.file

    def _use_package(self, command: Token) -> None:
        """Authors often keep their macros in a style file beside the article."""
        self._optional()
        for name in re.findall(r"[\w-]{1,99}", self._name()):
            if name != "lieart" and (self._path.parent / f"{name}.sty").is_file():
                self._push(_tokens(f"\\input{{{name}.sty}}", command.file), command)

    def _skip_false_branch(self) -> None:
        depth = 1
        while self._pending and depth:
            text = self._pending.pop().text
            depth += bool(_CONDITIONALS.fullmatch(text)) - (text == "\\fi")
            depth -= text == "\\else" and depth == 1

    def run(self) -> list[Token]:
        definers = {*_NEW_COMMAND, "\\def", "\\gdef", "\\edef", "\\let", "\\DeclareMathOperator"}
        definers |= {"\\newenvironment", "\\renewenvironment"}
        output = []
        while self._pending:
            token = self._pending.pop()
            if token.text in ("\\begin", "\\end"):
                token = token._replace(text=f"{token.text}{{{self._name()}}}")
            if token.text == "\\end{document}":
                break
            if token.text in self._macros and not token.is_final:
                self._expand(token, self._macros[token.text])
            elif token.text in definers:
                self._define(token)
            elif token.text in ("\\input", "\\include", "\\subfile"):
                self._include(token)
            elif token.text == "\\usepackage":
                self._use_package(token)
            elif token.text == "\\iffalse":
                self._skip_false_branch()
            else:
                output.append(token)
        return output


def expand(path: Path, text: str, reading: Reading) -> tuple[list[Token], list[Claim]]:
    """The tokens, and an unreadable claim for each input that could not be followed."""
    expander = _Expander(path, text, reading)
    return expander.run(), expander.problems
