"""The one error a user can cause."""


class InputError(Exception):
    """Bad input: where it is, what is wrong, and how to fix it.

    `where` reads like "sales.yaml, line 4" or "sales.xlsx, cell B7". `key` names the problem key at fault, if one is.
    """

    def __init__(self, cause: str, fix: str = "", where: str = "", key: str = "") -> None:
        super().__init__(cause, fix, where, key)
        self.cause, self.fix, self.where, self.key = cause, fix, where, key

    def __str__(self) -> str:
        return (f"{self.where}: " if self.where else "") + f"{self.cause} {self.fix}".strip()
