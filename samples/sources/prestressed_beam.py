from sample_sheets import Check, Checks, Diagram, Heading, Model, Sample, Table, Text, Value, Values

SAMPLE = Sample("Prestressed beam of two spans", [
    Text("""A parabolic tendon in each span balances most of the dead load. The middle support holds the beam down
         against its camber, and that reaction gives the secondary moment. Eccentricities are below the centroid."""),
    Heading("Inputs"),
    Values([
        Value("Span L", 16, "m", "Span"),
        Value("Prestress P, after losses", 1800, "kN", "Force"),
        Value("Eccentricity at midspan e₁", 0.3, "m", "Low"),
        Value("Eccentricity over the support e₂", -0.25, "m", "High"),
        Value("Dead load g", 26, "kN/m", "Dead"),
        Value("Live load q", 12, "kN/m", "Live"),
    ]),
    Model("""
        UNITS, kN, m
        SHAPE, Concrete, 34000000, RECTANGLE, 0.45, 0.9
        BEAM, =Span, =Span, Concrete
        CASE, Prestress
        TENDON, AB, =Force, 0, =Low, =High
        TENDON, BC, =Force, =High, =Low, 0
        CASE, Dead
        UDL, ALL, DOWN, =Dead
        CASE, Live, PATTERN
        UDL, ALL, DOWN, =Live
        COMBO, SLS, 1, Prestress, 1, Dead, 1, Live
        OPTION, STATIONS, 4
    """),
    Heading("The prestress alone"),
    Diagram("STRUCTURE", "Prestress", height=40),
    Diagram("MPRIMARY", "Prestress", height=42),
    Diagram("MSECONDARY", "Prestress", height=36),
    Diagram("M", "Prestress", height=46),
    Heading("In service"),
    Diagram("M", "SLS", height=50),
    Table("SA_FRAMESOLVE", '"PRESTRESS";"Prestress"', title="Primary and secondary forces"),
    Heading("Checks by load balancing"),
    Values([
        Value("Sag of the tendon s = e₁ − e₂/2", "=Low-High/2", "m", "Sag"),
        Value("Its upward load w = 8Ps/L²", "=8*Force*Sag/Span^2", "kN/m", "Lift"),
    ]),
    Checks([
        Check("Prestress, total moment at B: wL²/8", '=SA_RESULT(Model;"M";"AB";Span;"Prestress")', "=Lift*Span^2/8"),
        Check("Primary moment at B: −Pe₂", '=SA_RESULT(Model;"MPRIMARY";"AB";Span;"Prestress")', "=-Force*High"),
        Check("Secondary moment at B: P(s + e₂)", '=SA_RESULT(Model;"MSECONDARY";"AB";Span;"Prestress")',
              "=Force*(Sag+High)"),
        Check("Reaction at A: P(s + e₂)/L", '=SA_RESULT(Model;"FY";"A";;"Prestress")', "=Force*(Sag+High)/Span"),
        Check("SLS, least moment at B: (w − g − q)L²/8", '=SA_RESULT(Model;"M";"AB";Span;"SLS:MIN")',
              "=(Lift-Dead-Live)*Span^2/8"),
    ]),
])
