"""Writes random points in random layouts, with the nuisances that real files have."""

import gzip
import random
import statistics

SEPARATORS = [",", ",", ", ", ";", "\t", "|", " ", " ", "aligned"]
NAMES = [("x", "y"), ("X", "Y"), ("x (m)", "y (m)"), ("x/m", "y/m"), ("X [mm]", "Y [mm]")]
OWN_NAMES = [("pos[0]", "pos[1]"), ("/odom/x", "/odom/y"), ("POSITION_X", "POSITION_Y"),
             ("east", "north")]
NOTES = ["OAK 14 40", "elm", "9 25 ash", "by the gate", "a;3;4", "b,5,6", "1.5 2.5 m", "Max",
         "c|7|8", "d\t3\t4"]
TITLES = ["Survey of the east wall, 2024", "x and y are in metres", "rate = 25", "DIMENSION : 7",
          "Track 1 of 2", "[points]", "Exported on 2024-03-01"]
COMMENTS = ["# x and y are in metres", "# made by hand", "# the x y positions", "# x and y",
            "# x, y in metres", "# framerate: 25 fps", "#------", "# y is to the north of x"]
CLOSINGS = ["EOF", "END", "(7 rows)", "*** end of file ***", "-------", "# done"]
NUISANCES = ["titles", "comments", "row names", "quoted row names", "short header", "long header",
             "label", "two words", "more headers", "no header", "numbered header", "statistics",
             "closing", "notes", "spaced ids", "comment header", "lost"]

OF_LENGTH = {"row names", "quoted row names", "short header", "long header", "two words",
             "spaced ids", "notes"}


class Table:
    """`text` holds `points`, and `keys` is what its user would write. It is `plain` if it has a
    header with a name for each column, and nothing else that a reader must see through."""

    def __init__(self, seed):
        dice = self.dice = random.Random(seed)
        self.has = set(dice.sample(NUISANCES, dice.choice([0, 1, 1, 1, 2, 2, 3])))
        # Two faults in the header's length can cancel, and then nothing shows them.
        self.has -= set(sorted(self.has & OF_LENGTH)[1:])
        self.separator = dice.choice(SEPARATORS)
        self.blank = self.separator in (" ", "aligned")
        self.commas = self.separator in (";", "\t", " ") and dice.random() < 0.2
        self.quotes = dice.random() < 0.5
        # Among whole numbers, a header 0, 1, 2 cannot be told from a point, and gets a warning.
        self.digits = max(dice.choice([0, 1, 2, 2, 4, 6]), int("numbered header" in self.has))
        self.tidy = dice.random() < 0.3 and "numbered header" not in self.has  # as people type
        self.points = [(self.draw(-50, 500), self.draw(20, 900))
                       for _ in range(dice.choice([1, 2, 2, 3, 5, 12]))]
        if self.tidy:
            self.points = sorted(((x, round(y)) for x, y in self.points), key=lambda at: at[1])
        self.plain = self.has <= {"comments", "titles", "closing"}
        self.keys = {}
        self.make_columns()
        self.text = "".join(line + "\n" for line in self.make_lines())

    def draw(self, low, high):
        return round(self.dice.uniform(low, high), self.digits)

    def number(self, value):
        text = f"{value:.{self.digits}f}"
        text = text.rstrip("0").rstrip(".") if self.tidy and "." in text else text
        return text.replace(".", ",") if self.commas else text

    def make_columns(self):
        dice, count = self.dice, range(len(self.points))
        names = dice.choice(NAMES * 2 + OWN_NAMES)
        x, y = ((names[k], [self.number(point[k]) for point in self.points]) for k in (0, 1))
        ids = [f"Mast {i + 3}" if "spaced ids" in self.has else f"P{i}" for i in count]
        before = [("id", ids if "spaced ids" in self.has or dice.random() < 0.5
                   else [str(i + 1) for i in count]),
                  ("frame", [str(i // 2) for i in count]),
                  ("t", [self.number(0.04 * i) for i in count])]
        after = [(name, [self.number(self.draw(0, 3)) for _ in count]) for name in ("z", "speed")]
        labelled = bool(self.has & {"spaced ids", "statistics", "two words"})
        self.columns = (before[:max(labelled, dice.randrange(4))]
                        + ([y, x] if dice.random() < 0.2 else [x, y]) + after[:dice.randrange(3)])
        if "notes" in self.has:
            self.columns.append(("note", [dice.choice(NOTES) for _ in count]))
        self.at = [self.columns.index(x), self.columns.index(y)]
        self.front = int(bool(self.has & {"row names", "quoted row names"}))
        if self.has & {"no header", "numbered header"} or dice.random() < 0.2:
            self.keys = {"x": self.at[0] + 1 + self.front, "y": self.at[1] + 1 + self.front}
            if "spaced ids" in self.has and self.blank and not self.quotes:
                self.keys = {name: column + 1 for name, column in self.keys.items()}
        elif names in OWN_NAMES:
            self.keys = {"x": names[0], "y": names[1]}

    def make_headers(self):
        names = [name for name, _ in self.columns]
        if "two words" in self.has:
            names[0] = "Point ID"
        if "short header" in self.has and max(self.at) < len(names) - 1:
            names.pop()
        if "long header" in self.has:
            names += ["vx", "vy"][:self.dice.randint(1, 2)]
        if "numbered header" in self.has:
            return [[""] * self.front + [str(i) for i in range(len(names))]]
        more = [[name.upper() + "_" for name in names], ["(m)"] * len(names)]
        return [] if "no header" in self.has else [names] + more * ("more headers" in self.has)

    def make_rows(self):
        rows = [list(row) for row in zip(*(cells for _, cells in self.columns))]
        if "lost" in self.has:
            lost = list(rows[0])
            lost[self.at[0]] = lost[self.at[1]] = self.dice.choice(["NaN", "NA", "?"])
            rows.insert(self.dice.choice([0, len(rows) // 2, len(rows)]), lost)
        kinds = [("Mean", statistics.mean), ("SD", statistics.pstdev), ("Min", min), ("Max", max)]
        for label, measure in kinds[:self.dice.randint(1, 4) * ("statistics" in self.has)]:
            rows.append([label, *rows[-1][1:]])
            for k in (0, 1):
                rows[-1][self.at[k]] = self.number(measure([point[k] for point in self.points]))
        if self.has & {"lost", "statistics"} and self.dice.random() < 0.7:
            self.keys["invalid"] = "skip"
        mark = '"{}"' if "quoted row names" in self.has else "{}"
        return [[mark.format(i + 1)] * self.front + row for i, row in enumerate(rows)]

    def make_lines(self):
        headers, rows = self.make_headers(), self.make_rows()
        mark = " " if self.blank else self.separator[0]
        rows = [[f'"{cell}"' if self.quotes and (mark in cell or "\t" in cell) else cell
                 for cell in row] for row in rows]
        width = max(len(cell) for row in headers + rows for cell in row) + 2
        lines = ["".join(cell.ljust(width) for cell in row).rstrip() if self.separator == "aligned"
                 else self.separator.join(row) for row in headers + rows]
        if headers and self.has & {"label", "comment header"}:
            label = self.dice.choice(["columns: ", "Fields: "]) * ("label" in self.has)
            lines[0] = "# " + label + lines[0]
        above = (self.dice.sample(TITLES, 2) * ("titles" in self.has)
                 + self.dice.sample(COMMENTS, 2) * ("comments" in self.has))
        return above + lines + [self.dice.choice(CLOSINGS)] * ("closing" in self.has)

    def saved(self):
        """The file's name and bytes."""
        dice = random.Random(self.text)
        data = self.text.replace("\n", dice.choice(["\n", "\r\n", "\r"])).encode(
            dice.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"]))
        return ("p.txt.gz", gzip.compress(data)) if dice.random() < 0.1 else ("p.txt", data)
