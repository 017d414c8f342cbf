from sample_sheets import (Array, Beside, Cells, Check, Checks, Diagram, Heading, Line, Model, Sample, Text, Value,
                           Values)


def balance(row: int) -> str:
    """Of joints B and C, from the row above."""
    at_b, at_c = (f"SUM({{{pair[0]}{row - 1}:{pair[1]}{row - 1}}})" for pair in ("CD", "EF"))
    return f"Balance, , =-{{C3}}*{at_b}, =-{{D3}}*{at_b}, =-{{E3}}*{at_c}, =-{{F3}}*{at_c},"


def carry_over(row: int) -> str:
    d, e, f = (f"=SA_CARRYOVER()*{{{column}{row - 1}}}" for column in "DEF")
    return f"Carry-over, , , {e}, {d}, , {f}"


def verdict_words(table: str) -> str:
    """The table's own headings and labels, around the first word of each verdict."""
    verdicts = f"SA_MDCHECK(Model;{table})"
    return f'=IF(ISNUMBER({table});LEFT({verdicts};FIND(":";{verdicts}&":")-1);{table}&"")'


LIVE_TABLE = "\n".join([
    "End, AB, BA, BC, CB, CD, DC",
    'Stiffness, , =SA_STIFFNESS(1;SpanAB;"PINNED"), =SA_STIFFNESS(2;SpanBC), =SA_STIFFNESS(2;SpanBC), '
    "=SA_STIFFNESS(1;SpanCD),",
    "DF, , =SA_DF({C2};{C2:D2}), =SA_DF({D2};{C2:D2}), =SA_DF({E2};{E2:F2}), =SA_DF({F2};{E2:F2}),",
    'FEM, 0, =SA_FEMPROPPED("RIGHT";SpanAB;"UDL";Uniform), =SA_FEM("LEFT";SpanBC;"UDL";Uniform), '
    '=SA_FEM("RIGHT";SpanBC;"UDL";Uniform), =SA_FEM("LEFT";SpanCD;"POINT";Point;Place), '
    '=SA_FEM("RIGHT";SpanCD;"POINT";Point;Place)',
    balance(5), carry_over(6), balance(7), carry_over(8), balance(9), carry_over(10), balance(11),
    "Carry-over, , , , , , =SA_CARRYOVER()*{F11}",
    "Final, " + ", ".join(f"=SUM({{{column}4:{column}12}})" for column in "BCDEFG"),
])

SAMPLE = Sample("Moment distribution by hand, checked cell by cell", [
    Text("A beam of three spans is worked twice: with the one-cell formulas, and on paper with one slip. "
         "Type over any figure of either table and watch its verdicts."),
    Heading("Inputs"),
    Values([
        Value("Span AB, of rigidity EI", 6, "m", "SpanAB"),
        Value("Span BC, of rigidity 2EI", 8, "m", "SpanBC"),
        Value("Span CD, of rigidity EI", 5, "m", "SpanCD"),
        Value("Uniform load on AB and BC", 12, "kN/m", "Uniform"),
        Value("Point load on CD", 50, "kN", "Point"),
        Value("Its distance from C", 2, "m", "Place"),
    ]),
    Beside(
        Model("""
            UNITS, kN, m
            SPAN, =SpanAB, EI
            SPAN, =SpanBC, 2EI
            SPAN, =SpanCD, EI
            SUPPORT, A, PINNED
            SUPPORT, B, ROLLER
            SUPPORT, C, ROLLER
            SUPPORT, D, FIXED
            UDL, AB, DOWN, =Uniform
            UDL, BC, DOWN, =Uniform
            POINT, CD, DOWN, =Point, =Place
        """),
        Diagram("STRUCTURE", height=45)),
    Heading("With the one-cell formulas (kN·m, clockwise +)"),
    Cells(LIVE_TABLE, name="Worked"),
    Line("=SA_MDCHECK(Model;Worked)"),
    Array(verdict_words("Worked"), headings=True, verdicts=True),
    Heading("On paper, for the inputs as supplied"),
    Cells("""
        End, AB, BA, BC, CB, CD, DC
        DF, , 0.33, 0.67, 0.56, 0.44,
        FEM, 0, 54, -64, 64, -24, 36
        Bal, , 3.3, 6.7, -22.4, -17.6,
        C.O., , , -11.2, 3.35, , -8.8
        Bal, , 3.7, 7.5, -1.88, -1.47,
        C.O., , , , , , -0.74
        Final, 0, 61, -61, 43.07, -43.07, 26.46
    """, name="OnPaper", format="0.00"),
    Line("=SA_MDCHECK(Model;OnPaper)"),
    Array(verdict_words("OnPaper"), headings=True, verdicts=True),
    Heading("Results"),
    Diagram("M", height=55),
    Heading("Checks"),
    Checks([
        Check("Moment at B, by the solver and by hand", '=SA_RESULT(Model;"MJ";"AB")', "={Worked.C13}", tolerance=5e-3),
        Check("Moment at C, likewise", '=SA_RESULT(Model;"MJ";"BC")', "={Worked.E13}", tolerance=5e-3),
        Check("Fixed-end moment CD: −Pab²/L²", "={Worked.F4}", "=-Point*Place*(SpanCD-Place)^2/SpanCD^2"),
    ]),
])
