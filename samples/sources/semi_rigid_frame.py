from sample_sheets import Beside, Check, Checks, Diagram, Heading, Model, Sample, Table, Text, Value, Values

SAMPLE = Sample("Portal with semi-rigid joints", [
    Text("""The beam is bolted to its columns by joints that turn under moment. Softer joints move the moment from the
         knees to midspan, and let the frame sway further. The sections have no area, so no member stretches."""),
    Heading("Inputs"),
    Values([
        Value("Span L", 8, "m", "Span"),
        Value("Height h", 4, "m", "Height"),
        Value("Beam's rigidity EIb", 48000, "kN·m²", "Beam_EI"),
        Value("Column's rigidity EIc", 24000, "kN·m²", "Column_EI"),
        Value("Stiffness of each joint k", 20000, "kN·m/rad", "Joint"),
        Value("Floor load w", 20, "kN/m", "Gravity"),
        Value("Wind H", 12, "kN", "Wind"),
    ]),
    Beside(
        Model("""
            UNITS, kN, m
            SECTION, Post, =Column_EI, , 1
            SECTION, Rafter, =Beam_EI, , 1
            PORTAL, =Span, =Height, Post, Rafter
            SEMIRIGID, BC, BOTH, =Joint
            CASE, Gravity
            UDL, BC, DOWN, =Gravity
            CASE, Wind
            LOAD, B, RIGHT, =Wind
            COMBO, ULS, 1.4, Gravity, 1.5, Wind
        """),
        Diagram("STRUCTURE", "ULS", height=60)),
    Heading("Results"),
    Beside(Diagram("M", "Gravity", columns=5, height=60), Diagram("M", "ULS", height=60)),
    Beside(Diagram("DEFLECTION", "Gravity", columns=5, height=55), Diagram("DEFLECTION", "Wind", height=55)),
    Table("SA_FRAMESOLVE", '"ENDS";"ULS"', title="Forces at the ends of members"),
    Heading("Checks by the force method"),
    Values([
        Value("M = (wL³/24EIb) / (L/2EIb + h/3EIc + 1/k)",
              "=Gravity*Span^3/(24*Beam_EI)/(Span/(2*Beam_EI)+Height/(3*Column_EI)+1/Joint)", "kN·m", "Knee"),
    ]),
    Checks([
        Check("Gravity, moment at the knee B: −M", '=SA_RESULT(Model;"MI";"BC";;"Gravity")', "=-Knee"),
        Check("Gravity, moment at midspan: wL²/8 − M", '=SA_RESULT(Model;"MMAX";"BC";;"Gravity")',
              "=Gravity*Span^2/8-Knee"),
        Check("Gravity, turn within the joint in mrad: M/k",
              '=1000*(SA_RESULT(Model;"RZ";"B";;"Gravity")-SA_RESULT(Model;"SLOPE";"BC";0;"Gravity"))',
              "=1000*Knee/Joint"),
        Check("Wind, sway in mm: ½Hh²(L/6EIb + h/3EIc + 1/k)", '=1000*SA_RESULT(Model;"DX";"B";;"Wind")',
              "=1000*Wind*Height^2/2*(Span/(6*Beam_EI)+Height/(3*Column_EI)+1/Joint)"),
    ]),
])
