from sample_sheets import Beside, Check, Checks, Diagram, Heading, Model, Sample, Table, Text, Value, Values

SAMPLE = Sample("Buried box culvert", [
    Text("One metre of an empty culvert of uniform thickness, on its centre lines. The ground is taken to push up "
         "evenly on the base, and the culvert's own weight is left out. The supports only hold it still."),
    Heading("Inputs"),
    Values([
        Value("Width L", 4, "m", "Width"),
        Value("Height h", 3, "m", "Height"),
        Value("Depth of fill over the roof", 2, "m", "Cover"),
        Value("Unit weight of the fill", 19, "kN/m³", "Soil"),
        Value("Surcharge", 10, "kN/m²", "Surcharge"),
        Value("Coefficient of earth pressure at rest", 0.5, "", "AtRest"),
        Value("Pressure on the roof and the base, w", "=Soil*Cover+Surcharge", "kN/m²", "Roof"),
        Value("Pressure on the walls at the top, p₁", "=AtRest*Roof", "kN/m²", "Upper"),
        Value("Pressure on the walls at the foot, p₂", "=AtRest*(Roof+Soil*Height)", "kN/m²", "Lower"),
    ]),
    Beside(
        Model("""
            UNITS, kN, m
            NODE, A, 0, 0
            NODE, B, 0, =Height
            NODE, C, =Width, =Height
            NODE, D, =Width, 0
            MEMBER, AB, A, B, EI
            MEMBER, BC, B, C, EI
            MEMBER, CD, C, D, EI
            MEMBER, DA, D, A, EI
            SUPPORT, A, PINNED
            SUPPORT, D, ROLLER
            UDL, BC, DOWN, =Roof
            UDL, DA, UP, =Roof
            UVL, AB, RIGHT, =Lower, =Upper
            UVL, CD, LEFT, =Upper, =Lower
        """),
        Diagram("STRUCTURE", height=70)),
    Heading("Results"),
    Beside(Diagram("M", columns=5, height=70), Diagram("V", height=70)),
    Table("SA_MOMENTDIST", '"SYMMETRIC"', title="Moment distribution on the left half", name="Worked",
          format="0.000", widen=True),
    Heading("Checks against the closed form"),
    Values([
        Value("S = (wL³ + ½(p₁ + p₂)h³) / 12(L + h)",
              "=(Roof*Width^3+(Upper+Lower)/2*Height^3)/(12*(Width+Height))", "kN·m", "Mean"),
        Value("T = (p₂ − p₁)h³ / 120(h + 3L)", "=(Lower-Upper)*Height^3/(120*(Height+3*Width))", "kN·m",
              "Change"),
    ]),
    Checks([
        Check("Lower corner, AD: S + T", '=VLOOKUP("Final";Worked;3;0)', "=Mean+Change", tolerance=2e-4),
        Check("Upper corner, BA: S − T", '=VLOOKUP("Final";Worked;4;0)', "=Mean-Change", tolerance=2e-4),
        Check("Middle of the roof: wL²/8 − (S − T)", '=SA_RESULT(Model;"M";"BC";Width/2)',
              "=Roof*Width^2/8-Mean+Change"),
    ]),
])
