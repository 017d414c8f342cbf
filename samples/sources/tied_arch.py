from sample_sheets import Beside, Check, Checks, Diagram, Heading, Model, Sample, Table, Text, Value, Values

SAMPLE = Sample("Tied arch", [
    Text("A parabolic roof rib with I = I₀ sec θ, on a pin and a roller. A steel tie takes the thrust, and its stretch "
         "bends the rib even under a uniform load. Rib shortening is left out."),
    Heading("Inputs"),
    Values([
        Value("Span L", 30, "m", "Span"),
        Value("Rise h", 5, "m", "Rise"),
        Value("Modulus E", 210e6, "kN/m²", "Modulus"),
        Value("I₀ of the rib", 0.0005, "m⁴", "Inertia"),
        Value("Area A of the tie", 0.002, "m²", "TieArea"),
        Value("Dead load g", 9, "kN/m", "Dead"),
        Value("Drifted snow s, on the right half", 5, "kN/m", "Snow"),
    ]),
    Beside(
        Model("""
            UNITS, kN, m
            OPTION, SECANT
            SECTION, Beam, =Modulus, , =Inertia
            SECTION, Rod, =Modulus, =TieArea
            NODE, A, 0, 0
            NODE, B, =Span, 0
            ARCH, Rib, A, B, =Rise, Beam
            BAR, Tie, A, B, Rod
            SUPPORT, A, PINNED
            SUPPORT, B, ROLLER
            CASE, Dead
            UDL, Rib, DOWN, =Dead
            CASE, Snow
            UDL, Rib, DOWN, =Snow, =Span/2, =Span
            COMBO, ULS, 1.35, Dead, 1.5, Snow
        """),
        Diagram("STRUCTURE", "ULS", height=50)),
    Heading("Results"),
    Diagram("M", "ULS", height=65),
    Beside(Diagram("N", "ULS", columns=5, height=50), Diagram("DEFLECTION", "Dead", height=50)),
    Table("SA_FRAMESOLVE", '"ENDS"', title="Forces at the ends of members"),
    Heading("Checks by least work"),
    Values([
        Value("Share of a rigid tie's force r = 1/(1 + 15I₀/8h²A)", "=1/(1+15*Inertia/(8*Rise^2*TieArea))", "",
              "Share"),
        Value("Dead load's tie force H = rgL²/8h", "=Share*Dead*Span^2/(8*Rise)", "kN", "Pull"),
    ]),
    Checks([
        Check("Dead, force in the tie: H", '=SA_RESULT(Model;"N";"Tie";;"Dead")', "=Pull"),
        Check("Dead, moment at the crown: gL²/8 − Hh", '=SA_RESULT(Model;"M";"Rib";Span/2;"Dead")',
              "=Dead*Span^2/8-Pull*Rise"),
        Check("Dead, travel of the roller: HL/EA", '=SA_RESULT(Model;"DX";"B";;"Dead")',
              "=Pull*Span/(Modulus*TieArea)"),
        Check("Snow, force in the tie: rsL²/16h", '=SA_RESULT(Model;"N";"Tie";;"Snow")',
              "=Share*Snow*Span^2/(16*Rise)"),
    ]),
])
