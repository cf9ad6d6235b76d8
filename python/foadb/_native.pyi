version: str

def solve(form: int, m: int, n: int, objective: str, solver: str, epsilon: float, seconds: float,
          switch: float, first: object, second: object, seen: object, untracked: object,
          previous: object, pairs: object, /) -> tuple[float, float, str, str, float]: ...
