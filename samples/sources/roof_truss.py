from sample_sheets import Beside, Check, Checks, Diagram, Heading, Model, Sample, Table, Text, Value, Values

BARS = "AB BC CD DE AF FG GH HE BF CG DH FC CH".split()

SAMPLE = Sample("Roof truss", [
    Text("A Howe truss of four panels, pin-jointed, with the roof's load brought to the joints of its rafters."),
    Heading("Inputs"),
    Values([
        Value("Span L", 12, "m", "Span"),
        Value("Rise h", 3, "m", "Rise"),
        Value("Load P on each joint", 18, "kN", "Load"),
    ]),
    Beside(
        Model("""
            UNITS, kN, m
            SECTION, Angle, 200 GPa, 1500 mm2
            NODE, A, 0, 0
            NODE, B, =Span/4, 0
            NODE, C, =Span/2, 0
            NODE, D, =3*Span/4, 0
            NODE, E, =Span, 0
            NODE, F, =Span/4, =Rise/2
            NODE, G, =Span/2, =Rise
            NODE, H, =3*Span/4, =Rise/2
        """ + "\n".join(f"BAR, {bar}, {bar[0]}, {bar[1]}, Angle" for bar in BARS) + """
            SUPPORT, A, PINNED
            SUPPORT, E, ROLLER
            LOAD, F, DOWN, =Load
            LOAD, G, DOWN, =Load
            LOAD, H, DOWN, =Load
        """),
        [Diagram("REACTIONS", height=50), Diagram("DEFLECTION", height=45)]),
    Diagram("STRUCTURE", height=72),
    Heading("Results"),
    Diagram("N", height=65),
    Table("SA_FRAMESOLVE", '"ENDS"', title="Forces at the ends of members"),
    Table("SA_FRAMESOLVE", '"REACTIONS"', title="Reactions"),
    Heading("Checks by joints and sections"),
    Checks([
        Check("Tie AB, from joint A: 3PL/4h", '=SA_RESULT(Model;"N";"AB")', "=3*Load*Span/(4*Rise)"),
        Check("Rafter AF, from joint A: −(3P/2) / sin α", '=SA_RESULT(Model;"N";"AF")',
              "=-1.5*Load/SIN(ATAN(2*Rise/Span))"),
        Check("Strut FC, by moments about A: −(P/2) / sin α", '=SA_RESULT(Model;"N";"FC")',
              "=-0.5*Load/SIN(ATAN(2*Rise/Span))"),
        Check("King post CG, from joint C: P", '=SA_RESULT(Model;"N";"CG")', "=Load"),
    ]),
])
